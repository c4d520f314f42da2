import type { FunctionName } from '@mcx/contracts';
import { BEATS_PER_LIVENESS, type BenchBus, reasonOf, type Subscription } from '@mcx/service-kit';

interface Sample {
  readonly atMs: number;
  readonly busyMs: number;
}

/** Enough to reach back over any wait that the functions' load could matter for. */
const KEPT_SAMPLES = 256;

/**
 * Keeps a bench alive in functions that are processes of their own, and notices when one is gone.
 * Within one process there is nothing to watch.
 */
export class BenchWatchdog {
  private readonly losing = new AbortController();
  private readonly leaving = new AbortController();
  private readonly samples = new Map<FunctionName, Sample[]>();
  private readonly timer?: NodeJS.Timeout;
  private readonly disconnects?: Subscription;

  /** Aborts when a function or the bus has failed: nothing seen on the bench can be trusted any more. */
  readonly lost = this.losing.signal;
  /** Aborts when a function waits for the bench to be closed, so that it can stop. */
  readonly unwelcome = this.leaving.signal;

  constructor(private readonly bus: BenchBus) {
    if (!bus.remote) return;
    this.timer = setInterval(() => void this.confirm(), bus.remote.livenessMs / BEATS_PER_LIVENESS);
    this.disconnects = bus.remote.onDisconnect(() =>
      this.losing.abort(new Error('the connection to NATS was lost')),
    );
  }

  async add(name: FunctionName): Promise<void> {
    if (!this.bus.remote) return;
    this.samples.set(name, []);
    await this.ping(name);
  }

  /** Asks every function now. When they have answered, all their earlier events have arrived. */
  async confirm(): Promise<boolean> {
    if (!this.lost.aborted) await Promise.all([...this.samples.keys()].map((name) => this.ping(name)));
    return !this.lost.aborted;
  }

  /** Follows the way of a SIP message, so that those which were under way have been published. */
  async catchUpWithSip(server: FunctionName): Promise<void> {
    await this.ping('sip-core');
    await this.ping(server);
  }

  /** How long the busiest function has been at work since then, or a little earlier. Rejects if one is gone. */
  async busyMsSince(sinceMs: number): Promise<number> {
    await this.confirm();
    this.lost.throwIfAborted();
    const busy = [...this.samples.values()].map((samples) => {
      const before = samples.findLast(({ atMs }) => atMs <= sinceMs) ?? samples[0];
      return (samples.at(-1)?.busyMs ?? 0) - (before?.busyMs ?? 0);
    });
    return Math.max(0, ...busy);
  }

  stop(): void {
    clearInterval(this.timer);
    this.disconnects?.unsubscribe();
  }

  private async ping(name: FunctionName): Promise<void> {
    try {
      const { busyMs, draining } = await this.bus.ping(name);
      const samples = this.samples.get(name) ?? [];
      if (samples.push({ atMs: performance.now(), busyMs }) > KEPT_SAMPLES) samples.shift();
      if (draining) this.leaving.abort(new Error(`${name} is shutting down`));
    } catch (error) {
      this.losing.abort(new Error(`${name} is gone (${reasonOf((error as Error).cause)})`));
    }
  }
}
