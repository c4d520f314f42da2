<?xml version="1.0" encoding="UTF-8"?>
<scenario name="IMS AKA">
  <send retrans="500">
    <![CDATA[
      REGISTER sip:ims.example.org SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch];rport
      Max-Forwards: 70
      From: <sip:user-a@ims.example.org>;tag=[call_number]
      To: <sip:user-a@ims.example.org>
      Call-ID: [call_id]
      CSeq: 1 REGISTER
      Contact: <sip:[local_ip]:[local_port]>;+g.3gpp.mcptt
      Expires: 600000
      Authorization: Digest username="user-a@ims.example.org", realm="ims.example.org", uri="sip:ims.example.org", nonce="", response=""
      Content-Length: 0

    ]]>
  </send>
  <recv response="401" auth="true"/>
  <send retrans="500">
    <![CDATA[
      REGISTER sip:ims.example.org SIP/2.0
      Via: SIP/2.0/[transport] [local_ip]:[local_port];branch=[branch];rport
      Max-Forwards: 70
      From: <sip:user-a@ims.example.org>;tag=[call_number]
      To: <sip:user-a@ims.example.org>
      Call-ID: [call_id]
      CSeq: 2 REGISTER
      Contact: <sip:[local_ip]:[local_port]>;+g.3gpp.mcptt
      Expires: 600000
      [authentication username=user-a@ims.example.org aka_K=0123456789abcdef aka_OP=fedcba9876543210 aka_AMF=AB]
      Content-Length: 0

    ]]>
  </send>
  <recv response="200"/>
</scenario>
