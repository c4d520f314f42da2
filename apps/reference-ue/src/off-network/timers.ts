import type { CounterName, TimerName } from '@mcx/upper-tester';
import type { Station } from './station';

type Name = TimerName | 'TFG2';

/** The timers of one state machine. They are far shorter than the slices of `Lifetime.after`. */
export class Timers {
  private readonly running = new Map<Name, () => void>();

  constructor(private readonly station: Station) {}

  /** Starts or restarts a timer with its configured value. */
  start(name: TimerName, expire: () => void): void {
    this.startWith(name, this.station.settings.timers[name], expire);
  }

  startWith(name: Name, ms: number, expire: () => void): void {
    this.stop(name);
    const timer = this.station.device.lifetime.child();
    const fire = (): void =>
      timer.run(() => {
        timer.close();
        expire();
      });
    this.running.set(name, () => timer.close());
    // A datagram leaves after the call that sends it, and its timer must not start before that.
    setImmediate(() => {
      const { deadlines } = this.station;
      const timeout = setTimeout(fire, Math.max(0, ms) + 1);
      deadlines.set(fire, performance.now() + ms);
      timer.onClose(() => {
        clearTimeout(timeout);
        deadlines.delete(fire);
      });
    });
  }

  /** Sends now and at each expiry until the counter is at its limit. The expiry after that gives up. */
  repeat(name: TimerName, counter: CounterName, send: () => void, giveUp?: () => void): void {
    let count = 0;
    const attempt = (): void => {
      if (count++ === this.station.settings.counters[counter]) return giveUp?.();
      send();
      this.start(name, attempt);
    };
    attempt();
  }

  /** Sends now and at each expiry. */
  every(name: TimerName, send: () => void): void {
    send();
    this.start(name, () => this.every(name, send));
  }

  stop(...names: Name[]): void {
    for (const name of names) this.running.get(name)?.();
  }

  stopAll(): void {
    this.stop(...this.running.keys());
  }
}
