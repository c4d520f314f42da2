import type { Duplex } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { type AtSettings, nameOfLink, openAtLink } from './at-link';

/** The final result codes of ITU-T V.250 5.7 and TS 27.007 9.2. Any other line is an echo or unsolicited. */
const FINAL_RESULT = /^(OK|CONNECT\b.*|ERROR|\+CME ERROR:.*|NO CARRIER|NO ANSWER|NO DIALTONE|BUSY)$/;
/** These also come unasked when a call ends, so they are the result of `ATA` alone. */
const CALL_RESULT = /^(CONNECT|NO |BUSY)/;
const MAX_LINE = 4096;

interface Outstanding {
  readonly command: string;
  resolve(result: string): void;
  reject(error: Error): void;
}

/** Sends AT commands one at a time. It connects when needed, since a UE that is off has no AT interface. */
export class AtChannel {
  private readonly closing = new AbortController();
  private link?: Duplex;
  private outstanding?: Outstanding;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly settings: AtSettings) {}

  /** Resolves with the command's final result code. */
  send(command: string): Promise<string> {
    const result = this.turn.then(async () => {
      // Node sends datagrams a tick later than it writes to a stream: the command must not overtake them.
      await nextTurn();
      this.closing.signal.throwIfAborted();
      const link = this.link ?? (await this.open());
      return new Promise<string>((resolve, reject) => {
        this.outstanding = { command, resolve, reject };
        link.write(`${command}\r`);
      });
    });
    this.turn = result.catch(() => undefined);
    return result;
  }

  close(): void {
    this.closing.abort();
    this.link?.destroy();
  }

  private async open(): Promise<Duplex> {
    const link = await openAtLink(this.settings, this.closing.signal).catch(
      (error: NodeJS.ErrnoException) => {
        throw this.trouble(`cannot be opened (${error.code ?? error.message.trim()}); see ue.at`);
      },
    );
    let partial = '';
    link.on('data', (bytes: Buffer) => {
      const lines = (partial + bytes.toString('latin1')).split(/[\r\n]/);
      partial = lines.pop()?.slice(-MAX_LINE) ?? '';
      for (const line of lines) this.read(line.trim());
    });
    link.on('error', () => link.destroy());
    link.on('end', () => link.destroy());
    link.on('close', () => {
      this.link = undefined;
      this.outstanding?.reject(this.trouble(`closed before it answered ${this.outstanding.command}`));
      this.outstanding = undefined;
    });
    return (this.link = link);
  }

  private read(line: string): void {
    if (!FINAL_RESULT.test(line) || (CALL_RESULT.test(line) && this.outstanding?.command !== 'ATA')) return;
    this.outstanding?.resolve(line);
    this.outstanding = undefined;
  }

  private trouble(what: string): Error {
    return new Error(`the AT interface at ${nameOfLink(this.settings)} ${what}`);
  }
}
