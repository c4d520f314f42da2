import { listenFor } from './clock';

/** The time that guard timers count. It stands still while the case waits for someone other than the UE. */
export class GuardClock {
  private holds = 0;
  private heldSince = 0;
  private earlierHoldsMs = 0;
  private running = Promise.resolve();
  private resume = (): void => undefined;

  async holdDuring<T>(wait: () => Promise<T>): Promise<T> {
    if (this.holds++ === 0) {
      this.heldSince = performance.now();
      this.running = new Promise((resolve) => (this.resume = resolve));
    }
    try {
      return await wait();
    } finally {
      if (--this.holds === 0) {
        this.earlierHoldsMs += performance.now() - this.heldSince;
        this.resume();
      }
    }
  }

  /** Like `listenFor`, on this clock. */
  async elapse(ms: number, signal: AbortSignal): Promise<void> {
    for (let left = ms; left > 0;) {
      const before = this.heldMs();
      await listenFor(left, signal);
      left = this.heldMs() - before;
      await this.running;
    }
  }

  private heldMs(): number {
    return this.earlierHoldsMs + (this.holds > 0 ? performance.now() - this.heldSince : 0);
  }
}
