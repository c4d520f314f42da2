import type { PacketEvent, SipEvent } from '@mcx/contracts';
import { header } from '@mcx/sip';
import { routeOf } from './arrows/draft';

/** The last packets of a case, in which a message's own octets can be found. */
export class RecentPackets {
  private readonly packets: PacketEvent[] = [];

  constructor(private readonly kept: number) {}

  add(packet: PacketEvent): void {
    if (this.packets.push(packet) > this.kept) this.packets.shift();
  }

  payloadOf(packetId: string): Buffer | undefined {
    return this.packets.findLast(({ transit }) => transit.packetId === packetId)?.payload;
  }

  /** The ID of the first datagram that this one repeats. */
  originalOf({ transit, payload }: PacketEvent): string | undefined {
    if (transit.transport !== 'udp') return undefined;
    return this.packets.find(
      (earlier) => earlier.transit.direction === transit.direction && earlier.payload.equals(payload),
    )?.transit.packetId;
  }

  sipBytes({ transit, message, size }: SipEvent): Buffer | undefined {
    const last = this.packets.findLastIndex((packet) => packet.transit.packetId === transit.packetId);
    if (transit.transport === 'udp' || last < 0) return this.packets[last]?.payload;
    const pieces = this.packets
      .slice(0, last + 1)
      .filter((packet) => packet.transit.transport === 'tcp' && routeOf(packet.transit) === routeOf(transit));
    const stream = Buffer.concat(pieces.map(({ payload }) => payload));
    const start =
      message.kind === 'request' ? `${message.method} ${message.uri} ` : `SIP/2.0 ${message.status} `;
    const marks = ['Call-ID', 'CSeq'].map((name) => header(message, name) ?? '');
    // It ends in the last piece, but other messages may stand before and after it there.
    const earliest = Math.max(0, stream.length - (pieces.at(-1)?.payload.length ?? 0) - size);
    for (let at = stream.indexOf(start, earliest); at >= 0; at = stream.indexOf(start, at + 1)) {
      const bytes = stream.subarray(at, at + size);
      if (bytes.length === size && marks.every((mark) => bytes.includes(mark))) return bytes;
    }
    return undefined;
  }
}
