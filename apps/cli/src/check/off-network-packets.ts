import { connectionAddress, parseSdp } from '@mcx/bodies';
import type { OffNetworkEvent } from '@mcx/contracts';
import { decodeRtcpDatagram } from '@mcx/media-control';
import { decodeMonp, MONP_PORT, type MonpMessage } from '@mcx/monp';
import type { CapturedPacket } from '@mcx/pcap';
import { RecentMap } from '@mcx/suite';
import { canonicalHost, type Endpoint, tryDecode } from '@mcx/wire';
import type { Client } from './client';
import type { Clients } from './clients';
import { mayBeMediaControl } from './floor-packets';
import type { Notes } from './notes';
import type { CheckedMessage } from './report';

type Content = Pick<OffNetworkEvent, 'channel' | 'message' | 'defect'>;

/** Every MONP message begins with an octet below this, and no SIP, RTP or RTCP does. */
const FIRST_PRINTABLE = 0x20;

const keyOf = ({ address, port }: Endpoint): string => `${canonicalHost(address)} ${port}`;

/** On another port than its own, MONP is known by a readable identity, and by having nothing left over. */
const namesSomeone = (message: MonpMessage): boolean =>
  !message.unknownElements &&
  /^[!-~]{3,}$/.test('groupId' in message ? message.groupId : 'caller' in message ? message.caller : '');

/** Finds MONP, and the floor control of the calls that it describes. Off-network, every sender is a client. */
export class OffNetworkPackets {
  private readonly senders = new RecentMap<string, Client>();
  private readonly floorPorts = new RecentMap<string, true>();

  constructor(
    private readonly clients: Clients,
    private readonly notes: Notes,
  ) {}

  /** Undefined if the packet is not off-network traffic. */
  check(packet: CapturedPacket): CheckedMessage[] | undefined {
    const contents = packet.transport === 'udp' ? (this.monpIn(packet) ?? this.floorIn(packet)) : undefined;
    if (!contents) return undefined;
    const { frame, timeUs, source, destination, payload: clear } = packet;
    this.notes.add('off-network messages are judged one by one, without identities, order or timers', frame);
    const client = this.senders.get(source.address) ?? this.clients.newDevice(source.address).client;
    this.senders.set(source.address, client);
    const transit = {
      packetId: String(frame),
      timeUs,
      direction: 'fromUe',
      transport: 'udp',
      source,
      destination,
    } as const;
    return contents.flatMap((content) =>
      client.check({ kind: 'offNetwork', transit, earliestUs: timeUs, clear, ...content }),
    );
  }

  private monpIn({ payload, destination }: CapturedPacket): Content[] | undefined {
    const onItsPort = destination.port === MONP_PORT;
    const [first] = payload;
    if (first === undefined || (!onItsPort && first >= FIRST_PRINTABLE)) return undefined;
    const { value: message, defect } = tryDecode(() => decodeMonp(payload));
    if (!onItsPort && !(message && namesSomeone(message))) return undefined;
    if (message && 'sdp' in message) this.learnFloorPort(message.sdp);
    return [{ channel: 'monp', message, defect }];
  }

  private floorIn(packet: CapturedPacket): Content[] | undefined {
    if (!mayBeMediaControl(packet)) return undefined;
    if (![packet.source, packet.destination].some((end) => this.floorPorts.get(keyOf(end)))) return undefined;
    // Under SRTCP the name is hidden, and such a packet only earns a note.
    if (packet.payload.toString('latin1', 8, 12) !== 'MCPT') return undefined;
    const { value, defect } = tryDecode(() => decodeRtcpDatagram(packet.payload));
    return defect
      ? [{ channel: 'floor', defect }]
      : value.messages.map((message) => ({ channel: 'floor', message }));
  }

  private learnFloorPort(text: string): void {
    const sdp = tryDecode(() => parseSdp(Buffer.from(text))).value;
    const control = sdp?.media.find(({ media }) => media === 'application');
    const address = sdp && control && connectionAddress(sdp, control);
    if (address) this.floorPorts.set(keyOf({ address, port: control.port }), true);
  }
}
