import { direction } from '../direction';
import { TcpFlag } from '../numbers';
import type { CapturedPacket, CaptureEvent } from '../types';

const MAX_STREAMS = 16_384;
const MAX_HELD_SEGMENTS = 256;
const MAX_HELD_OCTETS = 16 * 2 ** 20;

export interface TcpSegment {
  readonly sequence: number;
  readonly acknowledged: number;
  readonly flags: number;
  readonly packet: CapturedPacket;
}

/** One direction of a connection. */
interface Stream {
  readonly synSequence?: number;
  next: number;
  start?: CapturedPacket['streamStart'];
  /** Segments beyond a hole, in sequence order. */
  readonly held: Pick<TcpSegment, 'sequence' | 'packet'>[];
}

/** How far `a` lies beyond `b` in sequence space, which wraps. */
const beyond = (a: number, b: number): number => (a - b) | 0;

/** Puts TCP data in order and gives each octet once, in bounded memory. */
export class TcpStreams {
  /** Least recently used first. Closed streams stay, so that a late retransmission is still known as one. */
  private readonly streams = new Map<string, Stream>();
  private heldOctets = 0;

  constructor(private readonly emit: (event: CaptureEvent) => void) {}

  add(segment: TcpSegment): void {
    const { flags, packet } = segment;
    if (flags & TcpFlag.Ack) this.acknowledge(segment);
    const opens = (flags & TcpFlag.Syn) !== 0;
    if (!opens && packet.payload.length === 0) return;
    const stream = this.streamOf(segment, opens);
    if (packet.payload.length === 0) return;

    const sequence = segment.sequence + (opens ? 1 : 0);
    const position = stream.held.findLastIndex((held) => beyond(held.sequence, sequence) <= 0) + 1;
    // A copy, so that a held segment does not keep a whole chunk of input alive.
    stream.held.splice(position, 0, {
      sequence,
      packet: { ...packet, payload: Buffer.from(packet.payload) },
    });
    this.heldOctets += packet.payload.length;
    this.deliver(stream);
    if (stream.held.length > MAX_HELD_SEGMENTS || this.heldOctets > MAX_HELD_OCTETS) this.flush(stream);
  }

  end(): void {
    this.streams.forEach((stream) => this.flush(stream));
  }

  private streamOf({ sequence, packet }: TcpSegment, opens: boolean): Stream {
    const key = direction(packet.source, packet.destination);
    let stream = this.streams.get(key);
    if (opens && stream?.synSequence !== sequence) {
      if (stream) this.flush(stream);
      stream = { synSequence: sequence, next: sequence + 1, start: 'opened', held: [] };
    }
    stream ??= { next: sequence, start: 'joined', held: [] };
    this.streams.delete(key);
    this.streams.set(key, stream);
    if (this.streams.size > MAX_STREAMS) this.forgetOldest();
    return stream;
  }

  private forgetOldest(): void {
    const [oldest] = this.streams;
    if (!oldest) return;
    this.flush(oldest[1]);
    this.streams.delete(oldest[0]);
  }

  /** A hole that the receiver has acknowledged was lost by the capture alone, and nobody will resend it. */
  private acknowledge({ acknowledged, packet }: TcpSegment): void {
    const stream = this.streams.get(direction(packet.destination, packet.source));
    while (stream?.held[0] && beyond(acknowledged, stream.held[0].sequence) >= 0) this.skipHole(stream);
  }

  private flush(stream: Stream): void {
    while (stream.held.length > 0) this.skipHole(stream);
  }

  private skipHole(stream: Stream): void {
    const [first] = stream.held;
    if (!first) return;
    const reason = `${beyond(first.sequence, stream.next)} octets of the TCP stream before this frame are missing`;
    this.emit({ kind: 'problem', frame: first.packet.frame, reason });
    stream.next = first.sequence;
    stream.start = 'afterGap';
    this.deliver(stream);
  }

  private deliver(stream: Stream): void {
    for (
      let first = stream.held[0];
      first && beyond(first.sequence, stream.next) <= 0;
      first = stream.held[0]
    ) {
      stream.held.shift();
      this.heldOctets -= first.packet.payload.length;
      const payload = first.packet.payload.subarray(-beyond(first.sequence, stream.next));
      if (payload.length === 0) continue;
      this.emit({ ...first.packet, payload, ...(stream.start && { streamStart: stream.start }) });
      stream.start = undefined;
      stream.next = (stream.next + payload.length) >>> 0;
    }
  }
}
