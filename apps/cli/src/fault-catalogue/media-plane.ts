import { at, type Catalogue } from './entry';

export const mediaPlaneFaults: Catalogue = {
  'floor-ack-type-with-ack-bit': at('6.1.1.1.MCPTT', '13', 'messageType'),
  'floor-ack-wrong-source': at('6.1.1.1.MCPTT', '13', 'source'),
  'no-floor-ack': at('6.1.1.1.MCPTT', '13', 'message'),
  'unsolicited-floor-ack': at('6.1.1.1.MCPTT', '25b2', 'message'),
  'no-floor-indicator': at('6.1.1.1.MCPTT', '9', 'floorIndicator'),
  'wrong-floor-indicator': at('6.1.1.1.MCPTT', '63', 'floorIndicator'),
  'floor-request-with-user-id': at('6.1.1.1.MCPTT', '13', 'userId'),
  'truncated-floor-packet': at('6.1.1.1.MCPTT', '13', 'packet'),
  'silent-after-ptt': at('6.1.1.1.MCPTT', '13', 'message'),
  'no-release-after-revoke': at('6.1.1.1.MCPTT', '19', 'message'),
  'talks-without-floor': at('6.2.2.MCPTT', '6', 'RTP'),
  'wrong-srtcp-key': at('6.1.1.1.MCPTT', '9', 'packet'),
  'connect-not-acknowledged': at('6.1.1.6.MCPTT', '1', 'message'),
  'connect-refused': at('6.1.1.6.MCPTT', '1', 'reasonCode'),
  'grant-not-shown': at('6.1.1.1.MCPTT', '7', 'user.floorGranted'),
  'denial-not-shown': at('6.1.1.1.MCPTT', '22', 'user.floorDenied'),
  'revocation-not-shown': at('6.1.1.1.MCPTT', 'parallel', 'user.floorRevoked'),
  'multi-talker-not-shown': at('6.1.1.20.MCPTT', '5', 'user.multiTalker'),
};
