import {
  type OffNetworkEvent,
  PEER_PAYLOAD_TYPE,
  type PeerAddresses,
  Ssrc,
  type Transit,
} from '@mcx/contracts';
import { decodeRtcpDatagram, encodeMediaControl, type OutgoingMediaControl } from '@mcx/media-control';
import { decodeMonp, encodeMonp, isPrivate, MONP_PORT, type MonpMessage } from '@mcx/monp';
import type { BenchLink } from '@mcx/service-kit';
import { encodeRtp } from '@mcx/srtp';
import { type Endpoint, tryDecode } from '@mcx/wire';
import { ArrivalClock } from './arrival-clock';
import { PeerPort } from './peer-port';

type Channel = OffNetworkEvent['channel'];

/** RFC 4867 4.3, bandwidth-efficient: no mode request, then one good frame of type 0. */
const SPEECH_FRAME = Buffer.concat([Buffer.of(0xf0, 0x40), Buffer.alloc(16)]);
const SAMPLES_PER_MS = 16;

/** The other UEs of an off-network test. Their ports are opened when a case first asks for them. */
export class PeerUes {
  private readonly ports = new Map<Channel, PeerPort>();
  private opening?: Promise<PeerAddresses>;
  private clock?: ArrivalClock;
  private sequenceNumber = 0;

  constructor(private readonly link: BenchLink) {}

  open(): Promise<PeerAddresses> {
    return (this.opening ??= this.openPorts());
  }

  sendMonp(message: MonpMessage): void {
    const port = this.port('monp');
    const bytes = encodeMonp(message);
    this.publish('monp', bytes, port.send(bytes, isPrivate(message.type) ? port.ue : port.group));
  }

  sendFloor(message: OutgoingMediaControl, to?: Endpoint): void {
    const port = this.port('floor');
    const bytes = encodeMediaControl(message, Ssrc.userB);
    this.publish('floor', bytes, port.send(bytes, to ?? port.group));
  }

  speak(to?: Endpoint): void {
    const port = this.port('speech');
    const timestamp = Math.floor(performance.now() * SAMPLES_PER_MS) % 2 ** 32;
    const header = { payloadType: PEER_PAYLOAD_TYPE, marker: true, ssrc: Ssrc.userB, timestamp };
    port.send(
      encodeRtp({ ...header, sequenceNumber: ++this.sequenceNumber, payload: SPEECH_FRAME }),
      to ?? port.group,
    );
  }

  async close(): Promise<void> {
    await this.opening?.catch(() => undefined);
    this.clock?.stop();
    await Promise.all([...this.ports.values()].map((port) => port.close()));
  }

  private async openPorts(): Promise<PeerAddresses> {
    const { network, offNetwork } = this.link.config;
    const { multicastAddress, ueAddress, speechPort, floorPort } = offNetwork;
    this.clock = new ArrivalClock();
    const open = async (channel: Channel, wanted: number): Promise<number> => {
      const port = await PeerPort.open(this.link, wanted, (bytes, transit) =>
        this.publish(channel, bytes, transit),
      );
      this.ports.set(channel, port);
      return port.endpoint.port;
    };
    // Benches that share an address cannot all have the well-known port.
    const monp = await open('monp', (multicastAddress ?? ueAddress) ? MONP_PORT : 0);
    const ports = { monp, speech: await open('speech', speechPort), floor: await open('floor', floorPort) };
    return { groupAddress: multicastAddress ?? network.advertise, peerAddress: network.advertise, ports };
  }

  private port(channel: Channel): PeerPort {
    const port = this.ports.get(channel);
    if (!port) throw new Error('the ports of the peer UEs are not open');
    return port;
  }

  private publish(channel: Channel, clear: Buffer, transit: Transit): void {
    const earliestUs = this.clock?.earliestUs ?? 0;
    const event = { kind: 'offNetwork', channel, transit, earliestUs, clear } as const;
    if (clear.length === 0) return this.link.publish(event);
    if (channel === 'speech') return;
    const { value, defect } = tryDecode(() =>
      channel === 'monp' ? [decodeMonp(clear)] : decodeRtcpDatagram(clear).messages,
    );
    if (defect) return this.link.publish({ ...event, defect });
    for (const message of value) this.link.publish({ ...event, message });
  }
}
