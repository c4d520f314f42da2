import { setImmediate as nextTurn } from 'node:timers/promises';
import { fail, isFailure, note } from './failure';

const DRAIN_TURNS = 6;
const TIMER_SLICE_MS = 50;
const POLL_MS = 5;
/** How long an action waits for a state that is about to be reached. */
const MOMENT_MS = 1000;

/** Lets the event loop read whatever has reached the sockets, and what follows directly from it. */
export async function drain(): Promise<void> {
  for (let turn = 0; turn < DRAIN_TURNS; turn++) await nextTurn();
}

/** Owns sockets and timers, so that one call frees them all, and keeps errors out of the event loop. */
export class Lifetime {
  private readonly cleanups = new Set<() => void>();
  private ended = false;

  constructor(private readonly onBug: (error: Error) => void) {}

  get closed(): boolean {
    return this.ended;
  }

  close(): void {
    this.ended = true;
    for (const cleanup of [...this.cleanups]) cleanup();
    this.cleanups.clear();
  }

  /** Returns the way to withdraw the cleanup. */
  onClose(cleanup: () => void): () => void {
    if (this.ended) cleanup();
    else this.cleanups.add(cleanup);
    return () => this.cleanups.delete(cleanup);
  }

  child(): Lifetime {
    const child = new Lifetime(this.onBug);
    child.onClose(this.onClose(() => child.close()));
    return child;
  }

  /** Runs work that nobody awaits. */
  run(work: () => unknown): void {
    if (this.ended) return;
    try {
      Promise.resolve(work()).catch((error: unknown) => this.report(error));
    } catch (error) {
      this.report(error);
    }
  }

  /** Like `run`, once the sockets are drained. What it sends cannot overtake what was sent before. */
  runAfterDrain(work: () => unknown): void {
    this.run(() => drain().then(() => this.run(work)));
  }

  /**
   * A protocol timer; returns the way to stop it. It counts in slices, so that a stall of the process uses
   * up one slice only, and it gives an answer that is already on its way the chance to stop it.
   */
  after(ms: number, expire: () => void): () => void {
    const timer = this.child();
    let left = ms;
    const slices = setInterval(() => {
      left -= TIMER_SLICE_MS;
      if (left > 0) return;
      clearInterval(slices);
      timer.runAfterDrain(() => {
        timer.close();
        expire();
      });
    }, TIMER_SLICE_MS);
    timer.onClose(() => clearInterval(slices));
    return () => timer.close();
  }

  /** The first truthy value of `probe`, or undefined if time runs out or the lifetime ends. */
  watch<T>(probe: () => T | false | undefined, ms: number = MOMENT_MS): Promise<T | undefined> {
    const now = probe();
    if (now) return Promise.resolve(now);
    return new Promise((resolve) => {
      const wait = this.child();
      const poll = setInterval(() => wait.run(() => probe() && wait.close()), POLL_MS);
      wait.after(ms, () => wait.close());
      wait.onClose(() => {
        clearInterval(poll);
        resolve((!this.ended && probe()) || undefined);
      });
    });
  }

  /** For an action that may come a moment early: waits briefly for `probe`, or fails for this reason. */
  async shortly<T>(probe: () => T | false | undefined, reason: string): Promise<T> {
    return (await this.watch(probe)) ?? fail(reason);
  }

  private report(error: unknown): void {
    if (isFailure(error)) note(error.message);
    else this.onBug(error instanceof Error ? error : new Error(String(error)));
  }
}
