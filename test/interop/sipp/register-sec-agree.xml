<?xml version="1.0" encoding="UTF-8"?>
<scenario name="IMS AKA with a security agreement">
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
      Require: sec-agree
      Proxy-Require: sec-agree
      Security-Client: ipsec-3gpp;alg=hmac-sha-1-96;ealg=des-ede3-cbc;spi-c=1000;spi-s=1001;port-c=[local_port];port-s=[local_port]
      Content-Length: 0

    ]]>
  </send>
  <recv response="401" auth="true">
    <action>
      <ereg search_in="hdr" header="Security-Server:" regexp="ipsec.*port-s=([0-9]+).*" check_it="true" assign_to="mechanisms,port"/>
    </action>
  </recv>
  <nop>
    <action>
      <setdest host="[remote_ip]" port="[$port]" protocol="[transport]"/>
    </action>
  </nop>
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
      Require: sec-agree
      Proxy-Require: sec-agree
      Security-Client: ipsec-3gpp;alg=hmac-sha-1-96;ealg=des-ede3-cbc;spi-c=1000;spi-s=1001;port-c=[local_port];port-s=[local_port]
      Security-Verify: [$mechanisms]
      Content-Length: 0

    ]]>
  </send>
  <recv response="200"/>
</scenario>
