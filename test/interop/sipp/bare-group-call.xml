<?xml version="1.0" encoding="UTF-8"?>
<scenario name="A group call with plain XML and RTP/AVP">
  <send retrans="500">
    <![CDATA[
      INVITE sip:mcptt-server-A@mcptt-op.gov SIP/2.0
      Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
      Max-Forwards: 70
      Route: <sip:[remote_ip]:[remote_port];lr>, <sip:scscf.3gpp.org;lr>
      From: <sip:user-a@ims.example.org>;tag=[call_number]
      To: <sip:mcptt-server-A@mcptt-op.gov>
      Call-ID: [call_id]
      CSeq: 1 INVITE
      Contact: <sip:[local_ip]:[local_port]>;+g.3gpp.mcptt;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";audio
      P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000001
      Supported: timer
      Session-Expires: 3600
      Accept: application/sdp, application/vnd.3gpp.mcptt-info+xml
      Accept-Contact: *;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt";require;explicit
      Accept-Contact: *;+g.3gpp.mcptt;require;explicit
      P-Preferred-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt
      Answer-Mode: [answer_mode]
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
      m=audio [media_port] RTP/AVP 97
      i=speech
      b=AS:38
      a=rtpmap:97 AMR-WB/16000
      a=fmtp:97 mode-change-capability=2;max-red=0
      a=ptime:20
      a=maxptime:240
      m=application [floor_port] udp MCPTT
      a=fmtp:MCPTT mc_priority=3;mc_granted;mc_implicit_request

      --part
      Content-Type: application/vnd.3gpp.mcptt-info+xml

      <mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params>
      <session-type>prearranged</session-type>
      <mcptt-request-uri type="Normal"><mcpttURI>[group]</mcpttURI></mcptt-request-uri>
      <mcptt-client-id type="Normal"><mcpttString>urn:uuid:00000000-0000-4000-8000-000000000001</mcpttString></mcptt-client-id>
      </mcptt-Params></mcpttinfo>
      --part--

    ]]>
  </send>
  <recv response="100" optional="true"/>
  <recv response="200" rrs="true">
    <action>
      <ereg regexp="m=audio [0-9]+ RTP/AVP 97" search_in="body" check_it="true" assign_to="plain"/>
    </action>
  </recv>
  <send>
    <![CDATA[
      ACK [next_url] SIP/2.0
      Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
      Max-Forwards: 70
      [routes]
      From: <sip:user-a@ims.example.org>;tag=[call_number]
      To: <sip:mcptt-server-A@mcptt-op.gov>[peer_tag_param]
      Call-ID: [call_id]
      CSeq: 1 ACK
      Content-Length: 0

    ]]>
  </send>
  <!-- The test sends this when the user hangs up. -->
  <recv request="INFO"/>
  <send retrans="500">
    <![CDATA[
      BYE [next_url] SIP/2.0
      Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
      Max-Forwards: 70
      [routes]
      From: <sip:user-a@ims.example.org>;tag=[call_number]
      To: <sip:mcptt-server-A@mcptt-op.gov>[peer_tag_param]
      Call-ID: [call_id]
      CSeq: [bye_sequence] BYE
      P-Access-Network-Info: 3GPP-E-UTRAN-FDD;utran-cell-id-3gpp=0010100010000001
      Content-Length: 0

    ]]>
  </send>
  <recv response="200"/>
  <Reference variables="plain"/>
</scenario>
