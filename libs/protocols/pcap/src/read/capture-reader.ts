import { DecodeError, tryDecode } from '@mcx/wire';
import type { CaptureEvent } from '../types';
import { ChunkQueue } from './chunk-queue';
import { type Container, UNIT_HEAD_LENGTH } from './container';
import { FrameDecoder } from './frame-decoder';
import { pcapContainer } from './pcap-container';
import { PcapngContainer, startsSection } from './pcapng-container';

const MAGIC_LENGTH = 4;
/** Far above any real frame; it keeps a damaged length from making the reader buffer the whole file. */
const MAX_UNIT_LENGTH = 16 * 2 ** 20;

const containerFor = (start: Buffer): Container | undefined =>
  startsSection(start) ? new PcapngContainer() : pcapContainer(start);

/** Whether a file's first four octets are those of pcap or pcapng. */
export const looksLikeCapture = (firstBytes: Buffer): boolean => containerFor(firstBytes) !== undefined;

const notACapture = (): DecodeError => new DecodeError('the file is neither pcap nor pcapng', 0, 'pcap');

/**
 * Reads pcap or pcapng piece by piece. Only input that is no capture at all throws a DecodeError;
 * damage further on comes out as a problem event.
 */
export class CaptureReader {
  private readonly input = new ChunkQueue();
  private readonly events: CaptureEvent[] = [];
  private readonly decoder = new FrameDecoder((event) => this.events.push(event));
  private container?: Container;
  private fileOffset = 0;
  private frameCount = 0;
  private damaged = false;

  /** The reader keeps `chunk` until it is read, so the caller must not refill it. */
  push(chunk: Buffer): CaptureEvent[] {
    if (this.damaged) return [];
    this.input.append(chunk);
    const container = (this.container ??= this.detectContainer());
    const defect = container && tryDecode(() => this.readUnits(container)).defect;
    if (defect) {
      this.damaged = true;
      this.reportFile(`is damaged at offset ${this.fileOffset + defect.offset}: ${defect.reason}`);
    }
    return this.events.splice(0);
  }

  /** Gives what was waiting for packets that never came, and reports a truncated file. */
  end(): CaptureEvent[] {
    if (!this.container) throw notACapture();
    this.decoder.end();
    if (!this.damaged && this.input.length > 0) {
      this.reportFile(`is truncated: it ends inside the record at offset ${this.fileOffset}`);
    }
    return this.events.splice(0);
  }

  private detectContainer(): Container | undefined {
    const magic = this.input.peek(MAGIC_LENGTH);
    const container = magic && containerFor(magic);
    if (magic && !container) throw notACapture();
    return container;
  }

  private readUnits(container: Container): void {
    for (let unit = this.nextUnit(container); unit; unit = this.nextUnit(container)) {
      const frame = container.read(unit);
      if (frame) this.decoder.add(frame, ++this.frameCount);
      this.input.drop(unit.length);
      this.fileOffset += unit.length;
    }
  }

  private nextUnit(container: Container): Buffer | undefined {
    const head = this.input.peek(UNIT_HEAD_LENGTH);
    if (!head) return undefined;
    const length = container.unitLength(head);
    if (length > MAX_UNIT_LENGTH)
      throw new DecodeError(`a record claims ${length} octets`, 0, container.clause);
    return this.input.peek(length);
  }

  private reportFile(state: string): void {
    this.events.push({ kind: 'problem', frame: this.frameCount + 1, reason: `the file ${state}` });
  }
}
