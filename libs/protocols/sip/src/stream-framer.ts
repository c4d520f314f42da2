import { DecodeError, type Defect, tryDecode } from '@mcx/wire';
import { contentLength, readHead } from './codec';
import { bareLineFeed, CR, LF } from './header-block';
import { header } from './headers';

export type StreamFrame =
  | { kind: 'message'; bytes: Buffer }
  /** The keep-alives of RFC 5626: a ping is two CRLFs, and is answered by a pong, which is one. */
  | { kind: 'ping' | 'pong' }
  /** The stream cannot be framed any further. The offset counts within `bytes`. */
  | { kind: 'defect'; defect: Defect; bytes: Buffer };

/** Cuts one connection's bytes into messages (RFC 3261 18.3). Each octet is scanned once. */
export class StreamFramer {
  private storage = Buffer.alloc(0);
  private start = 0;
  private end = 0;
  /** How much of the pending message was searched for the end of its headers. */
  private scanned = 0;
  private messageLength: number | undefined;
  private afterLoneCrlf = false;
  private broken = false;

  constructor(private readonly maxMessageBytes = 256 * 1024) {}

  /** The octets of an unfinished message; not empty when a connection closes in the middle of one. */
  get pending(): Buffer {
    return this.storage.subarray(this.start, this.end);
  }

  /** What this chunk completes. A defect comes as a frame so that the messages before it are not lost. */
  push(chunk: Buffer): StreamFrame[] {
    if (this.broken) return [];
    this.append(chunk);
    const frames: StreamFrame[] = [];
    const { defect } = tryDecode(() => {
      for (let frame = this.nextFrame(); frame; frame = this.nextFrame()) frames.push(frame);
    });
    if (defect) {
      this.broken = true;
      frames.push({ kind: 'defect', defect, bytes: this.consume(this.pending.length) });
    }
    return frames;
  }

  private nextFrame(): StreamFrame | undefined {
    if (this.atCrlf()) return this.keepAlive();
    this.messageLength ??= this.measure();
    if (this.messageLength === undefined || this.pending.length < this.messageLength) return undefined;
    this.afterLoneCrlf = false;
    return { kind: 'message', bytes: this.consume(this.messageLength) };
  }

  /** A ping that is split between chunks shows as a pong and then a ping: its first half cannot be told apart. */
  private keepAlive(): StreamFrame {
    this.consume(2);
    if (!this.afterLoneCrlf) {
      this.afterLoneCrlf = !this.atCrlf();
      if (this.afterLoneCrlf) return { kind: 'pong' };
      this.consume(2);
    }
    this.afterLoneCrlf = false;
    return { kind: 'ping' };
  }

  private atCrlf(): boolean {
    const { pending } = this;
    return pending[0] === CR && pending[1] === LF;
  }

  /** The length of the pending message, once its headers are complete. */
  private measure(): number | undefined {
    const window = this.pending.subarray(0, this.maxMessageBytes);
    for (let feed = window.indexOf(LF, this.scanned); feed >= 0; feed = window.indexOf(LF, feed + 1)) {
      if (window[feed - 1] !== CR) throw bareLineFeed(feed);
      if (window[feed - 2] === LF) return this.declaredLength(window.subarray(0, feed + 1));
    }
    this.scanned = window.length;
    if (window.length === this.maxMessageBytes) throw this.tooLarge('the headers exceed', window.length);
    return undefined;
  }

  private declaredLength(headBytes: Buffer): number {
    const head = readHead(headBytes);
    const declared = contentLength(head.headers);
    if (!declared) {
      // With no sign of a body the message is still delimited, and the omission is left to be judged.
      if (header(head, 'Content-Type') === undefined) return head.bodyStart;
      throw new DecodeError('Content-Length is missing on a stream', head.bodyStart - 2, 'RFC 3261 18.3');
    }
    const length = head.bodyStart + declared.length;
    if (length > this.maxMessageBytes)
      throw this.tooLarge(`a message of ${length} octets exceeds`, declared.offset);
    return length;
  }

  private tooLarge(subject: string, offset: number): DecodeError {
    return new DecodeError(
      `${subject} the limit of ${this.maxMessageBytes} octets`,
      offset,
      'RFC 3261 21.5.7',
    );
  }

  private consume(length: number): Buffer {
    const bytes = Buffer.from(this.pending.subarray(0, length));
    this.start += length;
    this.scanned = 0;
    this.messageLength = undefined;
    return bytes;
  }

  /** Doubling keeps the copying linear however small the chunks are. */
  private append(chunk: Buffer): void {
    if (this.end + chunk.length > this.storage.length) {
      const { pending } = this;
      this.storage = Buffer.alloc(2 * (pending.length + chunk.length));
      this.start = 0;
      this.end = pending.copy(this.storage);
    }
    this.end += chunk.copy(this.storage, this.end);
  }
}
