<?xml version="1.0" encoding="UTF-8"?>
<scenario name="A guessed answer">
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
  <recv response="401">
    <action>
      <ereg search_in="hdr" header="WWW-Authenticate:" regexp="nonce=[^,]+" check_it="true" assign_to="nonce"/>
    </action>
  </recv>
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
      Authorization: Digest username="user-a@ims.example.org", realm="ims.example.org", uri="sip:ims.example.org", [$nonce], algorithm=AKAv1-MD5, qop=auth, nc=00000001, cnonce="1", response="0123456789abcdef0123456789abcdef"
      Content-Length: 0

    ]]>
  </send>
  <recv response="403"/>
</scenario>
