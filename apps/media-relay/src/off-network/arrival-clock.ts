import { nowUs } from '@mcx/service-kit';

const TICK_MS = 5;

/**
 * A datagram gets its time when it is read, which under load is long after it came. The sockets are polled
 * between any two ticks, so what is read now was not yet there at the last tick but one.
 */
export class ArrivalClock {
  earliestUs = nowUs();
  private lastTickUs = this.earliestUs;
  private readonly ticks = setInterval(() => {
    this.earliestUs = this.lastTickUs;
    this.lastTickUs = nowUs();
  }, TICK_MS);

  stop(): void {
    clearInterval(this.ticks);
  }
}
