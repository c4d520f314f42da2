import type { CaptureProblem } from '../types';
import type { Fragment, IpPacket } from './ip-layer';

const MAX_DATAGRAMS = 256;
const MAX_FRAGMENTS = 256;
/** Ids are reused, so a fragment must not wait for ever for its lost neighbours. */
const LIFETIME_US = 60e6;

interface Datagram {
  readonly frame: number;
  readonly timeUs: number;
  /** By offset. */
  readonly pieces: Map<number, Buffer>;
  length?: number;
}

/** Reassembles IP datagrams in bounded memory. */
export class Fragments {
  private readonly datagrams = new Map<string, Datagram>();

  constructor(private readonly report: (problem: CaptureProblem) => void) {}

  /** The whole body, once this fragment completes it. */
  add(packet: IpPacket, { id, offset, more }: Fragment, frame: number, timeUs: number): Buffer | undefined {
    for (const [key, oldest] of this.datagrams) {
      if (this.datagrams.size < MAX_DATAGRAMS && timeUs - oldest.timeUs < LIFETIME_US) break;
      this.abandon(key, oldest);
    }
    const key = `${packet.source} ${packet.destination} ${packet.protocol} ${id}`;
    const datagram: Datagram = this.datagrams.get(key) ?? { frame, timeUs, pieces: new Map() };
    this.datagrams.set(key, datagram);
    datagram.pieces.set(offset, Buffer.from(packet.body));
    if (!more) datagram.length = offset + packet.body.length;

    const body = assemble(datagram);
    if (body) this.datagrams.delete(key);
    else if (datagram.pieces.size >= MAX_FRAGMENTS) this.abandon(key, datagram);
    return body;
  }

  end(): void {
    this.datagrams.forEach((datagram, key) => this.abandon(key, datagram));
  }

  private abandon(key: string, { frame }: Datagram): void {
    this.datagrams.delete(key);
    this.report({ kind: 'problem', frame, reason: 'other fragments of this IP datagram are missing' });
  }
}

function assemble({ pieces, length }: Datagram): Buffer | undefined {
  if (length === undefined) return undefined;
  const parts: Buffer[] = [];
  let covered = 0;
  for (const [offset, piece] of [...pieces].sort(([a], [b]) => a - b)) {
    if (offset > covered) return undefined;
    parts.push(piece.subarray(covered - offset));
    covered = Math.max(covered, offset + piece.length);
  }
  return Buffer.concat(parts, length);
}
