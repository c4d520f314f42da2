import { deserialize, serialize } from 'node:v8';
import { Worker } from 'node:worker_threads';

/** `v8.serialize` of a job's name and arguments goes out, and of this comes back. It keeps Buffers Buffers. */
export type JobOutcome = { readonly result: unknown } | { readonly error: Error };

/** Enough to reach back over any wait that the thread's load could matter for. */
const KEPT_STRETCHES = 1024;

interface Stretch {
  readonly fromMs: number;
  toMs?: number;
}

/** A thread for long calculations, so that the process goes on answering. It starts with its first job. */
export class SideThread {
  private worker?: Worker;
  /** The thread answers in order. */
  private readonly waiting: ((outcome: JobOutcome) => void)[] = [];
  private readonly stretches: Stretch[] = [];
  private finishedMs = 0;

  constructor(private readonly program: string) {}

  /** For how long in all a job has been waiting or running. */
  get busyMs(): number {
    const last = this.stretches.at(-1);
    return this.finishedMs + (last && last.toMs === undefined ? performance.now() - last.fromMs : 0);
  }

  /** The part of `busyMs` after that reading of `performance.now()`. */
  busyMsSince(sinceMs: number): number {
    const now = performance.now();
    const overlap = ({ fromMs, toMs = now }: Stretch): number =>
      Math.max(0, toMs - Math.max(fromMs, sinceMs));
    return this.stretches.reduce((sum, stretch) => sum + overlap(stretch), 0);
  }

  run(job: string, args: readonly unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const worker = (this.worker ??= this.start());
      worker.postMessage(serialize([job, args]));
      if (this.waiting.length === 0) this.beginStretch(worker);
      this.waiting.push((outcome) => ('error' in outcome ? reject(outcome.error) : resolve(outcome.result)));
    });
  }

  private start(): Worker {
    let cause = 'it has exited';
    return new Worker(this.program)
      .on('message', (outcome: Uint8Array) => this.settle(deserialize(outcome) as JobOutcome))
      .on('error', (error: Error) => (cause = error.message))
      .on('exit', () => {
        this.worker = undefined;
        const error = new Error(`the thread of ${this.program} has failed: ${cause}`);
        while (this.waiting.length > 0) this.settle({ error });
      });
  }

  private beginStretch(worker: Worker): void {
    worker.ref();
    if (this.stretches.push({ fromMs: performance.now() }) > KEPT_STRETCHES) this.stretches.shift();
  }

  private settle(outcome: JobOutcome): void {
    this.waiting.shift()?.(outcome);
    const stretch = this.stretches.at(-1);
    if (this.waiting.length > 0 || !stretch) return;
    stretch.toMs = performance.now();
    this.finishedMs += stretch.toMs - stretch.fromMs;
    this.worker?.unref();
  }
}
