import { floorParameters, iceCandidates, mikeyMessages, parseSdp, rtpMaps, writeSdp } from '@mcx/bodies';
import { tryDecode } from '@mcx/wire';
import { roundTrip, type Target } from '../target';

export default {
  seeds: () => [
    'v=0\r\nc=IN IP4 127.0.0.1\r\na=key-mgmt:mikey AQID\r\nm=audio 4000/2 RTP/SAVP 99\r\na=rtpmap:99 AMR-WB/16000/1\r\n' +
      'a=candidate:1 1 UDP 1 127.0.0.1 4000 typ host\r\nm=application 4002 udp MCPTT\r\n' +
      'a=fmtp:MCPTT mc_queueing;mc_priority=3\r\n',
  ],
  check(bytes) {
    const sdp = roundTrip(bytes, parseSdp, writeSdp);
    for (const lines of sdp ? [sdp.session, ...sdp.media.map((media) => media.lines)] : []) {
      for (const read of [floorParameters, iceCandidates, rtpMaps]) read(lines);
      tryDecode(() => mikeyMessages(lines));
    }
  },
} satisfies Target;
