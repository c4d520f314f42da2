import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

const STALL_TOLERANCE_MS = 1000;
const BUSY_ALLOWANCE_MS = 120_000;
const NEGLIGIBLE_MS = 50;
const PROMPT_ANSWER_MS = 500;

export const nowUs = (): number => Math.round((performance.timeOrigin + performance.now()) * 1000);

const idleMs = (): number => performance.eventLoopUtilization().idle;

/** Lets whatever already lies in the sockets be read. */
async function drain(signal: AbortSignal): Promise<void> {
  for (let turn = 0; turn < 3; turn++) await nextTurn(undefined, { signal });
}

/**
 * How long the parts of the tester in other processes have been busy since that reading of `performance.now()`.
 * Rejects if one of them is gone.
 */
export type RemoteLoad = (sinceMs: number) => Promise<number>;

export async function pause(ms: number, signal: AbortSignal): Promise<void> {
  await sleep(ms, undefined, { signal });
  await drain(signal);
}

/**
 * Waits until the tester has been listening for `ms`. Time in which it was busy does not count, so its load
 * is never taken for the UE's silence. Rejects if the tester stalled, as it may then have missed the moment.
 */
export async function listenFor(ms: number, signal: AbortSignal): Promise<void> {
  const [startedIdle, started] = [idleMs(), performance.now()];
  let lateMs = 0;
  for (let remaining = ms; remaining > 0; remaining = ms - (idleMs() - startedIdle)) {
    if (performance.now() - started > ms * 4 + BUSY_ALLOWANCE_MS) {
      throw new Error(`the tester was too busy to listen for ${ms} ms`);
    }
    const before = idleMs();
    await sleep(remaining, undefined, { signal });
    lateMs = idleMs() - before - remaining;
  }
  await drain(signal);
  if (lateMs > Math.max(STALL_TOLERANCE_MS, ms / 2)) {
    throw new Error(`the tester stalled for ${Math.round(lateMs)} ms`);
  }
}

/** `listenFor` with the whole tester: a UE that waits for a busy or dead network function is not silent. */
export async function listenWith(load: RemoteLoad, ms: number, signal: AbortSignal): Promise<void> {
  const started = performance.now();
  let remaining = ms;
  do {
    const since = performance.now();
    if (since - started > ms * 4 + BUSY_ALLOWANCE_MS) {
      throw new Error(`the network functions were too busy to listen for ${ms} ms`);
    }
    await listenFor(remaining, signal);
    const [listenedMs, asked] = [performance.now() - since, idleMs()];
    const busyMs = await load(since);
    // A function that was slow to answer may have been frozen, with the UE's message still in its socket.
    const sluggish = idleMs() - asked > PROMPT_ANSWER_MS;
    if (!sluggish) remaining -= Math.max(0, listenedMs - busyMs);
  } while (remaining > NEGLIGIBLE_MS);
}
