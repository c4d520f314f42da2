<?xml version="1.0" encoding="UTF-8"?>
<scenario name="IMS AKA without sec-agree or service authorisation">
  <send retrans="500">
    <![CDATA[
      REGISTER sip:ims.example.org SIP/2.0
      Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
      Max-Forwards: 70
      From: <sip:user-a@ims.example.org>;tag=[call_number]
      To: <sip:user-a@ims.example.org>
      Call-ID: [call_id]
      CSeq: 1 REGISTER
      Contact: <sip:[local_ip]:[local_port]>;+g.3gpp.mcptt;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";audio
      Expires: 600000
      Supported: path, timer
      P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000001
      Authorization: Digest username="user-a@ims.example.org", realm="ims.example.org", uri="sip:ims.example.org", nonce="", response=""
      Content-Length: 0

    ]]>
  </send>
  <recv response="401" auth="true"/>
  <send retrans="500">
    <![CDATA[
      REGISTER sip:ims.example.org SIP/2.0
      Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
      Max-Forwards: 70
      From: <sip:user-a@ims.example.org>;tag=[call_number]
      To: <sip:user-a@ims.example.org>
      Call-ID: [call_id]
      CSeq: 2 REGISTER
      Contact: <sip:[local_ip]:[local_port]>;+g.3gpp.mcptt;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";audio
      Expires: 600000
      Supported: path, timer
      P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000001
      [authentication username=user-a@ims.example.org aka_K=0123456789abcdef aka_OP=fedcba9876543210 aka_AMF=AB]
      Content-Length: 0

    ]]>
  </send>
  <recv response="200"/>
</scenario>
