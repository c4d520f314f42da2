import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { frontEndOf, type NamedBench } from '@mcx/parameters';
import { encode, NoResponders, Pki, reasonOf } from '@mcx/service-kit';
import type { Answer, Operator } from '@mcx/user-control';
import { isRunId } from '../store/run-store';
import { FOR_LIVE, type LabContext, leaseKeys, topics } from './context';
import { followLive, followRun } from './follow';
import {
  type BenchStatus,
  type Lab,
  LabError,
  type LiveMessage,
  type Run,
  type RunEvent,
  type RunOrder,
} from './lab';
import { checkOrder } from './order';
import { runConfigOf } from './run-config';
import { ABORTED, sendControl } from './run-control';
import type { Scheduler } from './scheduler';

const LISTED_RUNS = 100;
const MAX_UNFINISHED = 1000;
const ABORT_RETRY_MS = 100;

const nobody: Operator = { prompt: () => Promise.reject(new Error('the run has not started')) };

/** The lab as one controller offers it. Any controller can answer for any run. */
export class StandingLab implements Lab {
  constructor(
    private readonly context: LabContext,
    private readonly configured: readonly NamedBench[],
    private readonly scheduler: Scheduler,
  ) {}

  async benches(): Promise<BenchStatus[]> {
    const queue = await this.context.store.queue();
    const statusOf = async ({ name, config: { ue, network } }: NamedBench): Promise<BenchStatus> => {
      const purpose = await this.context.leases.purposeOf(leaseKeys.bench(name));
      const state = purpose === undefined ? 'idle' : purpose === FOR_LIVE ? 'live' : 'busy';
      const queued = queue.filter(({ id, bench }) => bench === name && id !== purpose).length;
      const runId = state === 'busy' ? purpose : undefined;
      return {
        name,
        control: ue.control,
        state,
        runId,
        queued,
        address: network.advertise,
        sipPort: network.sipPort,
      };
    };
    return Promise.all(this.configured.map(statusOf));
  }

  async caCertificate(): Promise<string> {
    return (await Pki.of(this.context.environment)).caCertificate;
  }

  async start(unchecked: RunOrder, traceparent?: string): Promise<Run> {
    const { store, tools, environment } = this.context;
    const order = checkOrder(unchecked);
    const { bench, config, notes } = runConfigOf(this.context, order);
    let caseIds: string[];
    try {
      caseIds = tools.cases(order.selectors).map(({ id }) => id);
      tools.connector(config, order, nobody);
    } catch (error) {
      throw new LabError('invalid', reasonOf(error));
    }
    const { id = randomUUID(), repeat, startedBy, faults, variations } = order;
    const earlier = await store.run(id);
    if (earlier) return earlier;
    if ((await store.queue()).length >= MAX_UNFINISHED)
      throw new LabError('conflict', `the lab already has ${MAX_UNFINISHED} runs to do`);

    const conformance =
      config.waive.length === 0 && !order.keepGoing && frontEndOf(config).unobserved.length === 0;
    const common = { id, bench, createdAt: new Date().toISOString() };
    const run: Run = {
      ...common,
      state: 'queued',
      control: config.ue.control,
      caseIds,
      repeat,
      verdicts: {},
      notes,
      conformance,
      startedBy,
      faults,
      variations,
    };
    await store.enqueue({ ...common, order, traceparent }, run);
    this.scheduler.wake();
    // Another controller may keep the bench live.
    if (bench !== undefined) environment.broker.publish(topics.queue, encode({}), {});
    return run;
  }

  async run(runId: string): Promise<Run> {
    const run = isRunId(runId) ? await this.context.store.run(runId) : undefined;
    if (!run) throw new LabError('notFound', `there is no run ${runId.slice(0, 64)}`);
    return run;
  }

  async runs({ bench, limit = LISTED_RUNS }: { bench?: string; limit?: number } = {}): Promise<Run[]> {
    const runs = await this.context.store.runs();
    return runs.filter((run) => bench === undefined || run.bench === bench).slice(0, limit);
  }

  async *watch(runId: string, afterSequence: number, signal: AbortSignal): AsyncGenerator<RunEvent> {
    await this.run(runId);
    yield* followRun(this.context, runId, afterSequence, signal);
  }

  async answer(runId: string, promptId: string, answer: Answer): Promise<void> {
    await this.run(runId);
    try {
      await sendControl(this.context.environment.broker, runId, { kind: 'answer', promptId, answer });
    } catch (error) {
      throw error instanceof NoResponders ? new LabError('conflict', `run ${runId} is not running`) : error;
    }
  }

  async abort(runId: string): Promise<void> {
    const { store, environment } = this.context;
    // Between the two lies a run that is just being taken, or whose dead controller's lease has yet to run out.
    for (; (await this.run(runId)).state !== 'ended'; await sleep(ABORT_RETRY_MS)) {
      const job = await store.job(runId);
      if (!job || (await this.scheduler.concludeIfFree(job, ABORTED))) return;
      try {
        return await sendControl(environment.broker, runId, { kind: 'abort' });
      } catch (error) {
        if (!(error instanceof NoResponders)) throw error;
      }
    }
  }

  async files(runId: string): Promise<string[]> {
    await this.run(runId);
    return this.context.store.files(runId);
  }

  async file(runId: string, name: string): Promise<Buffer> {
    const listed = (await this.files(runId)).includes(name);
    const data = listed ? await this.context.store.file(runId, name) : undefined;
    if (!data) throw new LabError('notFound', `run ${runId} has no file ${name.slice(0, 200)}`);
    return data;
  }

  async *watchLive(bench: string | undefined, signal: AbortSignal): AsyncGenerator<LiveMessage> {
    if (bench !== undefined && !this.configured.some(({ name }) => name === bench))
      throw new LabError('notFound', `there is no bench ${bench.slice(0, 64)}`);
    yield* followLive(this.context.environment.broker, bench, signal);
  }
}
