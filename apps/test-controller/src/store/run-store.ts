import type { Run, RunEvent } from '../lab/lab';
import type { Order } from '../lab/order';
import type { Shelf } from './shelf';

const FORMAT_VERSION = 1;

export const isRunId = (text: string): boolean => /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(text);

/** A run that has not ended. It holds the client's keys, and goes when the run ends. */
export interface Job {
  readonly id: string;
  readonly bench?: string;
  readonly createdAt: string;
  readonly order: Order;
  readonly traceparent?: string;
}

/** The lab's queue, runs, events and results. */
export class RunStore {
  /** Neither changes any more, so each is read once. */
  private jobs = new Map<string, Job>();
  private readonly ended = new Map<string, Run>();

  constructor(private readonly shelf: Shelf) {}

  /** The job is first: one without a run is cleared away, but a run without one would wait for ever. */
  async enqueue(job: Job, run: Run): Promise<void> {
    await this.write(`queue/${job.id}`, job);
    await this.saveRun(run);
  }

  /** Oldest first, with those that are running. */
  async queue(): Promise<Job[]> {
    const ids = (await this.shelf.list('queue')).filter(isRunId);
    const found = await Promise.all(ids.map(async (id) => this.jobs.get(id) ?? this.job(id)));
    const jobs = found.filter((job) => job !== undefined);
    this.jobs = new Map(jobs.map((job) => [job.id, job]));
    return jobs.sort((a, b) => a.createdAt.localeCompare(b.createdAt) || a.id.localeCompare(b.id));
  }

  job(id: string): Promise<Job | undefined> {
    return this.read(`queue/${id}`);
  }

  dequeue(id: string): Promise<void> {
    return this.shelf.remove(`queue/${id}`);
  }

  run(id: string): Promise<Run | undefined> {
    return this.read(`runs/${id}`);
  }

  /** Newest first. */
  async runs(): Promise<Run[]> {
    const runs: Run[] = [];
    for (const id of (await this.shelf.list('runs')).filter(isRunId)) {
      const run = this.ended.get(id) ?? (await this.run(id));
      if (run) runs.push(run);
    }
    this.ended.clear();
    for (const run of runs) if (run.state === 'ended') this.ended.set(run.id, run);
    return runs.sort((a, b) => b.createdAt.localeCompare(a.createdAt));
  }

  saveRun(run: Run): Promise<void> {
    return this.write(`runs/${run.id}`, run);
  }

  /** A run's events lie in pages that count from 0 and are written once. */
  page(id: string, index: number): Promise<RunEvent[] | undefined> {
    return this.read(`events/${id}/${index}`);
  }

  savePage(id: string, index: number, events: readonly RunEvent[]): Promise<void> {
    return this.write(`events/${id}/${index}`, events);
  }

  async files(id: string): Promise<string[]> {
    return (await this.shelf.list(`results/${id}`)).sort();
  }

  file(id: string, name: string): Promise<Buffer | undefined> {
    return this.shelf.get(`results/${id}/${name}`);
  }

  saveFile(id: string, name: string, data: Uint8Array): Promise<void> {
    return this.shelf.put(`results/${id}/${name}`, data);
  }

  async removeEndedBefore(time: Date): Promise<void> {
    for (const { id, endedAt } of await this.runs()) {
      if (endedAt === undefined || new Date(endedAt) >= time) continue;
      // The run is last, so that a removal which is cut short is taken up again.
      for (const folder of ['results', 'events', 'runs']) await this.shelf.remove(`${folder}/${id}`);
    }
  }

  private async read<T>(path: string): Promise<T | undefined> {
    const bytes = await this.shelf.get(path);
    if (!bytes) return undefined;
    let stored: { version?: unknown; value: T };
    try {
      stored = JSON.parse(bytes.toString()) as typeof stored;
    } catch {
      throw new Error(`${path} in the lab's store is not JSON`);
    }
    if (stored.version !== FORMAT_VERSION)
      throw new Error(
        `${path} in the lab's store has format ${String(stored.version)}; this release reads ${FORMAT_VERSION}`,
      );
    return stored.value;
  }

  private write(path: string, value: unknown): Promise<void> {
    return this.shelf.put(path, Buffer.from(JSON.stringify({ version: FORMAT_VERSION, value })));
  }
}
