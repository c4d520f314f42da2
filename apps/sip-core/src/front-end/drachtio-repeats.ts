import { callIdOf, cseqOf, type SipMessage } from '@mcx/sip';

/** A message is repeated for half a minute at most; a live bench goes on for days. */
const MOST_KEPT = 1000;

/** The same for an INVITE, its responses, its ACK and its CANCEL. */
export const transactionOf = (message: SipMessage): string =>
  `${callIdOf(message)} ${cseqOf(message).sequence}`;

/** The server absorbs repeated requests, but hands over every copy of an ACK or a provisional response. */
export class Repeats {
  private readonly seen = new Set<string>();

  isNew(message: SipMessage, raw: string): boolean {
    if (message.kind === 'response') return this.add(raw);
    return message.method !== 'ACK' || this.add(transactionOf(message));
  }

  /** The ACK of a response other than 2xx belongs to the transaction, and nobody above is to see it. */
  absorbAckOf(rejection: SipMessage): void {
    this.add(transactionOf(rejection));
  }

  private add(key: string): boolean {
    if (this.seen.has(key)) return false;
    const [oldest = key] = this.seen.add(key);
    if (this.seen.size > MOST_KEPT) this.seen.delete(oldest);
    return true;
  }
}
