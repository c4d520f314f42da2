import { encode, reasonOf, type Subscription, whenAborted } from '@mcx/service-kit';
import type { Lease } from '../store/leases';
import type { Job } from '../store/run-store';
import { concludeRun } from './conclude-run';
import { type LabContext, leaseKeys, topics } from './context';
import { executeRun } from './execute-run';
import type { LiveKeeper } from './live-keeper';
import { RunWriter } from './run-writer';

const ROUND_MS = 1000;
/** After this long, a job without its run is what a failed `start` left behind. */
const STRAY_JOB_MS = 60_000;
const ORPHANED = 'the controller that had the run stopped, or lost NATS for too long';

/** Every controller goes through the one queue and takes the runs whose leases it can get. */
export class Scheduler {
  private readonly inHand = new Map<string, { stop: AbortController; done: Promise<void> }>();
  private timer?: NodeJS.Timeout;
  private nudges?: Subscription;
  private round?: Promise<void>;
  private again = false;
  private draining = false;

  constructor(
    private readonly context: LabContext,
    private readonly live: LiveKeeper,
  ) {}

  start(): void {
    this.timer = setInterval(() => this.wake(), ROUND_MS);
    this.nudges = this.context.environment.broker.subscribe(topics.queue, () => this.wake());
    this.wake();
  }

  wake(): void {
    if (this.draining) return;
    this.again = this.round !== undefined;
    this.round ??= this.goThroughQueue()
      .catch((error: unknown) =>
        this.context.environment.logger.warn(`cannot work the queue: ${reasonOf(error)}`),
      )
      .finally(() => {
        this.round = undefined;
        if (this.again) this.wake();
      });
  }

  /** Ends the run if no controller has it in hand, and says whether that was so. */
  async concludeIfFree(job: Job, reason: string): Promise<boolean> {
    const lease = await this.context.leases.acquire(leaseKeys.run(job.id), job.id);
    if (lease) await this.conclude(job, lease, reason).finally(() => lease.release());
    return lease !== undefined;
  }

  /** Queued runs stay in the store, for another controller or the next start. */
  async drain(forced: AbortSignal): Promise<void> {
    this.draining = true;
    clearInterval(this.timer);
    this.nudges?.unsubscribe();
    await this.round;
    const runs = [...this.inHand.values()];
    void whenAborted(forced).then(() =>
      runs.forEach(({ stop }) => stop.abort(new Error('the lab was shut down'))),
    );
    await Promise.all([this.live.close(), ...runs.map(({ done }) => done)]);
  }

  private async goThroughQueue(): Promise<void> {
    const { store, environment } = this.context;
    const queue = await store.queue();
    environment.metrics?.set('mcx_runs_unfinished', {}, queue.length);
    environment.metrics?.set('mcx_runs_running', {}, this.inHand.size);
    this.live.makeWayFor(new Set(queue.flatMap(({ bench }) => bench ?? [])));
    // Of the runs for one bench, only the oldest may start.
    const next = queue.filter(
      (job) => job === queue.find(({ id, bench }) => (job.bench ? bench === job.bench : id === job.id)),
    );
    for (const job of next) if (!this.inHand.has(job.id) && !this.draining) await this.consider(job);
  }

  private async consider(job: Job): Promise<void> {
    const { store, leases, api } = this.context;
    const state = (await store.run(job.id))?.state;
    if (state === undefined) {
      if (Date.now() - Date.parse(job.createdAt) > STRAY_JOB_MS) await store.dequeue(job.id);
      return;
    }
    if (state !== 'queued') return void (await this.concludeIfFree(job, ORPHANED));
    if (this.inHand.size >= api.parallelRuns) return;

    const bench =
      job.bench === undefined ? undefined : await leases.acquire(leaseKeys.bench(job.bench), job.id);
    if (job.bench !== undefined && !bench) return;
    let lease: Lease | undefined;
    try {
      lease = await leases.acquire(leaseKeys.run(job.id), job.id);
    } finally {
      if (lease) this.take(job, lease, bench);
      else await bench?.release();
    }
  }

  private take(job: Job, lease: Lease, bench: Lease | undefined): void {
    const { broker, logger } = this.context.environment;
    const stop = new AbortController();
    const done = this.carryOut(job, lease, [stop.signal, lease.lost, ...(bench ? [bench.lost] : [])])
      .catch((error: unknown) => logger.error({ run: job.id, err: error }, 'cannot end the run'))
      .finally(async () => {
        await Promise.all([lease.release(), bench?.release()]);
        this.inHand.delete(job.id);
        broker.publish(topics.queue, encode({}), {});
      });
    this.inHand.set(job.id, { stop, done });
  }

  private async carryOut(job: Job, lease: Lease, stops: AbortSignal[]): Promise<void> {
    // It may have been aborted before the lease was ours.
    const run = await this.context.store.run(job.id);
    if (run?.state !== 'queued') return;
    const writer = new RunWriter(this.context, run, lease);
    try {
      await executeRun(this.context, job, writer, stops);
    } catch (error) {
      await writer.flush().catch(() => undefined);
      await this.conclude(job, lease, reasonOf(error));
    }
  }

  private async conclude(job: Job, lease: Lease, reason: string): Promise<void> {
    const { store, environment } = this.context;
    try {
      const run = await store.run(job.id);
      if (run) await concludeRun(this.context, job, new RunWriter(this.context, run, lease), reason);
    } catch (error) {
      // Its watchers would wait for ever.
      environment.broker.publish(topics.news(job.id), encode({ problem: reasonOf(error) }), {});
      throw error;
    }
  }
}
