import type { OverLimitEvent } from '@mcx/contracts';
import type { BenchLink } from '../bench-link';

/** So many octets count as one message, which makes the message rate a limit on volume too. */
export const OCTETS_PER_MESSAGE = 1500;
/** The messages of this long may come at once, as they do when the tester has been busy. */
const BURST_SECONDS = 2;
const REPORT_INTERVAL_MS = 10_000;

export type Excess = Pick<OverLimitEvent, 'limit' | 'expected' | 'received'>;

/** Holds the UE to the message rate on one port, and reports what it exceeds there. */
export class PortLimits {
  private readonly rate: number;
  private credit: number;
  private creditedMs = performance.now();
  private readonly reportedMs = new Map<string, number>();

  /** @param port such as "UDP port 5060" */
  constructor(
    private readonly link: BenchLink,
    private readonly port: string,
  ) {
    this.rate = link.config.limits.messageRate;
    this.credit = this.rate * BURST_SECONDS;
  }

  /** Whether so many more messages are within the rate. */
  admit(messages: number): boolean {
    const now = performance.now();
    const earned = ((now - this.creditedMs) * this.rate) / 1000;
    this.credit = Math.min(this.credit + earned, this.rate * BURST_SECONDS);
    this.creditedMs = now;
    if (this.credit >= messages) return ((this.credit -= messages), true);
    this.report({
      limit: 'message rate',
      expected: `at most ${this.rate} messages a second`,
      received: 'more',
    });
    return false;
  }

  /** Seldom, or the reports would be a flood of their own. */
  report({ limit, expected, received }: Excess): void {
    const now = performance.now();
    if (now - (this.reportedMs.get(limit) ?? -Infinity) < REPORT_INTERVAL_MS) return;
    this.reportedMs.set(limit, now);
    const where = `${this.port} of ${this.link.name}`;
    this.link.publish({ kind: 'overLimit', limit, expected, received: `${received} on ${where}` });
  }
}
