import { nowUs } from '@mcx/service-kit';

const TICK_MS = 5;

/**
 * A datagram gets its time when it is read, which under load is long after it came. The sockets are polled
 * between a timer and its immediate, so what is read later was not yet there when that timer ran.
 */
export class ArrivalClock {
  earliestUs = nowUs();
  private readonly ticks = setInterval(() => {
    const beforePoll = nowUs();
    setImmediate(() => (this.earliestUs = beforePoll));
  }, TICK_MS);

  stop(): void {
    clearInterval(this.ticks);
  }
}
