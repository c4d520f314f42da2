import type { MediaControlMessage, OutgoingMediaControl } from '@mcx/media-control';
import type { MonpMessage } from '@mcx/monp';
import type { OffNetworkSettings } from '@mcx/upper-tester';
import type { Defect, Endpoint } from '@mcx/wire';
import { commandsOf } from './command';
import type { Transit } from './events';

/** A datagram of MONP or of off-network floor control, retransmissions too. An empty one only shows where the UE is. */
export interface OffNetworkEvent {
  readonly kind: 'offNetwork';
  readonly channel: 'monp' | 'floor' | 'speech';
  readonly transit: Transit;
  /** It reached the socket between this time and that of `transit`, however busy the function was. */
  readonly earliestUs: number;
  readonly clear: Buffer;
  readonly message?: MonpMessage | MediaControlMessage;
  readonly defect?: Defect;
}

export type PeerAddresses = Pick<OffNetworkSettings, 'groupAddress' | 'peerAddress' | 'ports'>;

const command = commandsOf('media-relay');

/** The other UEs of an off-network test. Without `to`, a message goes to the group. Times are on their clock. */
export const peers = {
  /** Opens their ports, unless they are open. */
  open: command<undefined, PeerAddresses>('peersOpen'),
  now: command<undefined, number>('peersNow'),
  sendMonp: command<MonpMessage>('peersSendMonp'),
  sendFloor: command<{ readonly message: OutgoingMediaControl; readonly to?: Endpoint }>('peersSendFloor'),
  /** One packet of speech. */
  speak: command<{ readonly to?: Endpoint }>('peersSpeak'),
};

/** What the peers' SDP gives AMR-WB. */
export const PEER_PAYLOAD_TYPE = 99;
