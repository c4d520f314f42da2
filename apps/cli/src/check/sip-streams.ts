import type { CapturedPacket } from '@mcx/pcap';
import { StreamFramer } from '@mcx/sip';
import { RecentMap } from '@mcx/suite';
import { type Defect, hostPort } from '@mcx/wire';
import type { Notes } from './notes';
import { START_LINE } from './start-line';

/** A message, or with a defect what could not be cut into one. */
export interface SipPiece {
  readonly bytes: Buffer;
  readonly defect?: Defect;
}

interface Stream {
  readonly framer: StreamFramer;
  frame: number;
}

const startsTlsRecord = ([type = 0, major]: Buffer): boolean => type >= 20 && type <= 23 && major === 3;

/** Where the first message of a payload begins. A new connection's first segment may hold less than a line. */
function firstMessage({ payload, streamStart }: CapturedPacket): number {
  if (streamStart === 'opened' && /^[A-Z\r]/.test(payload.toString('latin1', 0, 1))) return 0;
  return payload.includes('SIP/2.0') ? payload.toString('latin1').search(START_LINE) : -1;
}

/** Cuts TCP streams into SIP messages. After a gap or a defect it goes on at the next start line. */
export class SipStreams {
  private readonly streams = new RecentMap<string, Stream>();

  constructor(private readonly notes: Notes) {}

  push(packet: CapturedPacket): SipPiece[] {
    const { source, destination, payload, frame, streamStart } = packet;
    const key = `${hostPort(source)}>${hostPort(destination)}`;
    if (streamStart) this.close(key);
    if (streamStart && startsTlsRecord(payload)) {
      this.notes.add('TLS is not decrypted: HTTP and SIP within it are not judged', frame);
      return [];
    }
    const known = this.streams.get(key);
    const start = known ? 0 : firstMessage(packet);
    if (start < 0) return [];
    const framer = known?.framer ?? new StreamFramer();
    this.streams.set(key, { framer, frame });
    const pieces = framer.push(payload.subarray(start)).filter((piece) => 'bytes' in piece);
    if (pieces.at(-1)?.kind === 'defect') this.streams.delete(key);
    return pieces;
  }

  end(): void {
    for (const key of this.streams.keys()) this.close(key);
  }

  private close(key: string): void {
    const stream = this.streams.get(key);
    this.streams.delete(key);
    if (stream && START_LINE.test(stream.framer.pending.toString('latin1')))
      this.notes.add('the rest of a SIP message over TCP is missing, so it is not judged', stream.frame);
  }
}
