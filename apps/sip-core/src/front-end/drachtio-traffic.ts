import type { Direction, OutgoingSip, Transit } from '@mcx/contracts';
import { type BenchLink, logPacket } from '@mcx/service-kit';
import { parseSip, readSip, type SipMessage } from '@mcx/sip';
import { hostPort } from '@mcx/wire';
import { addedToVia, checkIntact, nameOf, type Way, wayIn } from './drachtio-messages';
import { Repeats } from './drachtio-repeats';
import type { Arrival } from './front-end';

/** Puts what the server reports into the capture and the event stream, as if it had crossed a socket of the bench. */
export class ReportedTraffic {
  readonly repeats = new Repeats();
  private readonly connections = new Set<string>();

  constructor(private readonly link: BenchLink) {}

  /** `take` gets the message unless it is malformed or a retransmission. */
  received(raw: string, way: Way, take: (arrival: Arrival) => void): void {
    if (way.transport === 'tcp') this.connections.add(hostPort(way.remote));
    const bytes = Buffer.from(raw);
    const { value: message, defect } = readSip(bytes);
    const transit = this.capture(bytes, wayIn(message, way), 'fromUe');
    this.link.spawn(`SIP ${message ? nameOf(message) : 'malformed'}`, { 'sip.message': raw }, () => {
      checkIntact(raw);
      if (defect) return this.link.publish({ kind: 'malformed', transit, protocol: 'sip', defect });
      if (this.repeats.isNew(message, raw))
        take({ message, transit, size: bytes.length - addedToVia(message) });
    });
  }

  sent({ peer, parts }: Omit<OutgoingSip<SipMessage>, 'message'>, raw: string, way: Way): void {
    const bytes = Buffer.from(raw);
    const transit = this.capture(bytes, way, 'toUe');
    this.link.publish({
      kind: 'sip',
      transit,
      peer,
      parts,
      message: parseSip(bytes),
      size: bytes.length,
      evidence: {},
    });
  }

  /** Whether this bench's UE has sent anything on that TCP connection. */
  cameBy({ remote }: Way): boolean {
    return this.connections.has(hostPort(remote));
  }

  private capture(bytes: Buffer, way: Way, direction: Direction): Transit {
    const { advertise: address, sipPort: port } = this.link.config.network;
    return logPacket(this.link, { ...way, local: { address, port } }, direction, bytes);
  }
}
