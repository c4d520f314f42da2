<?xml version="1.0" encoding="UTF-8"?>
<scenario name="Answers a private call that has plain XML and RTP/AVP">
  <recv request="INVITE">
    <action>
      <ereg regexp="m=audio [0-9]+ RTP/AVP 99" search_in="body" check_it="true" assign_to="plain"/>
      <ereg regexp="mcpttURI>mcptt-userA-id@mcptt-op.gov" search_in="body" check_it="true" assign_to="clear"/>
      <ereg regexp="SignatureValue" search_in="body" check_it_inverse="true" assign_to="signed"/>
      <ereg regexp="[0-9]+" search_in="hdr" header="Session-Expires:" assign_to="seconds"/>
    </action>
  </recv>
  <send retrans="500">
    <![CDATA[
      SIP/2.0 200 OK
      [last_Via:]
      [last_Record-Route:]
      [last_From:]
      [last_To:];tag=[call_number]
      [last_Call-ID:]
      [last_CSeq:]
      Contact: <sip:[local_ip]:[local_port]>;+g.3gpp.mcptt;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";audio
      Require: timer
      Session-Expires: [$seconds];refresher=uas
      Content-Type: multipart/mixed;boundary=part
      Content-Length: [len]

      --part
      Content-Type: application/sdp

      v=0
      o=- 1 1 IN IP4 [local_ip]
      s=-
      c=IN IP4 [local_ip]
      b=AS:38
      t=0 0
      m=audio [media_port] RTP/AVP 99
      i=speech
      b=AS:38
      a=rtpmap:99 AMR-WB/16000
      a=fmtp:99 mode-change-capability=2;max-red=0
      a=ptime:20
      a=maxptime:240

      --part
      Content-Type: application/vnd.3gpp.mcptt-info+xml

      <mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params/></mcpttinfo>
      --part--

    ]]>
  </send>
  <recv request="ACK"/>
  <recv request="BYE"/>
  <send>
    <![CDATA[
      SIP/2.0 200 OK
      [last_Via:]
      [last_From:]
      [last_To:]
      [last_Call-ID:]
      [last_CSeq:]
      Content-Length: 0

    ]]>
  </send>
  <Reference variables="plain,clear,signed"/>
</scenario>
