import type { FunctionName } from '@mcx/contracts';
import type { BenchLink } from '../bench-link';
import type { Environment } from '../environment';
import { whenAborted } from '../hosting/shutdown';
import { BEATS_PER_LIVENESS, type Subscription } from './broker';

/** All that one function holds for one bench. Closing it frees the bench's sockets and timers. */
export interface BenchState {
  close?(): void | Promise<void>;
}

export interface OpenBench {
  readonly link: BenchLink;
  readonly state: BenchState;
  readonly subscription: Subscription;
  missedBeats: number;
}

/** The benches of one function. Over NATS it frees those whose controller has gone. */
export class OpenBenches {
  private readonly benches = new Set<OpenBench>();
  private readonly timer?: NodeJS.Timeout;
  private readonly disconnects?: Subscription;
  /** Also counts those that are being opened or closed. */
  private held = 0;
  private onNone?: () => void;

  constructor(
    private readonly name: FunctionName,
    private readonly environment: Environment,
  ) {
    this.count(0);
    const { remote } = environment.broker;
    if (!remote) return;
    // Counting beats, a stall of this process costs a bench only one.
    this.timer = setInterval(() => {
      for (const bench of this.benches)
        if (++bench.missedBeats > BEATS_PER_LIVENESS) this.giveUp(bench, 'its controller is silent');
    }, remote.livenessMs / BEATS_PER_LIVENESS);
    // Events may have been lost. With the bench gone, the controller's next ping tells it so.
    this.disconnects = remote.onDisconnect(() => {
      for (const bench of this.benches) this.giveUp(bench, 'the connection to NATS was lost');
    });
  }

  async open(make: () => Promise<OpenBench>): Promise<void> {
    this.count(1);
    try {
      const bench = await make();
      this.benches.add(bench);
      bench.link.log('info', 'bench opened');
    } catch (error) {
      this.count(-1);
      throw error;
    }
  }

  async close(bench: OpenBench): Promise<void> {
    if (!this.benches.delete(bench)) return;
    bench.subscription.unsubscribe();
    try {
      await bench.state.close?.();
      bench.link.log('info', 'bench closed');
    } finally {
      this.count(-1);
    }
  }

  async untilNone(forced: AbortSignal): Promise<void> {
    if (this.held === 0) return;
    // The reply to the last `close` goes out first.
    const none = new Promise((resolve) => (this.onNone = () => setImmediate(resolve)));
    await Promise.race([none, whenAborted(forced)]);
  }

  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.disconnects?.unsubscribe();
    await Promise.all([...this.benches].map((bench) => this.close(bench)));
  }

  private giveUp(bench: OpenBench, reason: string): void {
    bench.link.log('warn', `freeing the bench: ${reason}`);
    this.close(bench).catch((error: unknown) => bench.link.breakDown(error));
  }

  private count(change: number): void {
    this.held += change;
    this.environment.metrics?.set('mcx_benches_open', { function: this.name }, this.held);
    if (this.held === 0) this.onNone?.();
  }
}
