import { setTimeout as sleep } from 'node:timers/promises';
import { LabError } from '@mcx/test-controller';

const RETRY_MS = 250;
/** Longer than any attempt that gets no answer, so this one had a connection. */
const HEALTHY_MS = 35_000;
/** What someone who has pressed Ctrl-C will wait. */
const HURRIED_MS = 2000;

export const isUnavailable = (error: unknown): error is LabError =>
  error instanceof LabError && error.code === 'unavailable';

/** Repeats calls to a lab that has become unavailable, for a limited time. */
export class Reconnection {
  private lostAt?: number;

  constructor(
    private readonly limitMs: number,
    private readonly interrupted: AbortSignal,
    private readonly onLoss: (reason: string) => void,
  ) {}

  /** For a stream, which succeeds long before it ends. */
  progress(): void {
    this.lostAt = undefined;
  }

  async persist<T>(attempt: () => Promise<T>): Promise<T> {
    for (; ; await sleep(RETRY_MS)) {
      const started = performance.now();
      try {
        const result = await attempt();
        this.progress();
        return result;
      } catch (error) {
        if (!isUnavailable(error)) throw error;
        const now = performance.now();
        if (now - started > HEALTHY_MS) this.progress();
        if (this.lostAt === undefined) this.onLoss(error.message);
        this.lostAt ??= now;
        if (now - this.lostAt >= (this.interrupted.aborted ? HURRIED_MS : this.limitMs)) throw error;
      }
    }
  }
}
