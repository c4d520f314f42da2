import { at, type Catalogue } from './entry';

export const offNetworkFaults: Catalogue = {
  'off-network-ringing-too-short': at('7.2.5.MCPTT', '2', 'timer.TFP2'),
  'off-network-request-once-too-often': at('7.2.1.MCPTT', '2', 'counter.CFP1'),
  'off-network-floor-request-once-too-often': at('7.1.1.MCPTT', '9', 'counter.C201'),
  'off-network-emergency-end-too-seldom': at('7.1.7.MCPTT', '4', 'message'),
  'off-network-joins-unasked': at('7.1.4.MCPTT', '1', 'message'),
  'off-network-start-time-in-milliseconds': at('7.1.1.MCPTT', '2', 'callStartTime'),
  'off-network-parties-swapped': at('7.2.2.MCPTT', '1', 'caller'),
  'off-network-sdp-without-speech-title': at('7.1.11.MCPTT', '2', 'sdp.audio.i='),
  'off-network-floor-without-user-id': at('7.1.7.MCPTT', '3', 'userId'),
};
