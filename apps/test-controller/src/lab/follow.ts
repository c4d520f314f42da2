import { EventEmitter, on } from 'node:events';
import { type Broker, decode, encode } from '@mcx/service-kit';
import { type LabContext, topics } from './context';
import { LabError, type LiveMessage, type RunEvent } from './lab';
import type { Control } from './run-control';

const POLL_MS = 1000;
const PRESENCE_MS = 500;
/** A watcher that does not read loses messages, and costs no more memory than this many. */
const MAX_UNREAD = 1000;

/** Reads a run's events from the store, whichever controller writes them. */
export async function* followRun(
  { store, environment: { broker } }: LabContext,
  runId: string,
  after: number,
  signal: AbortSignal,
): AsyncGenerator<RunEvent> {
  let problem: string | undefined;
  let wake = (): void => undefined;
  const rouse = (): void => wake();
  const nudges = broker.subscribe(topics.news(runId), ({ data }) => {
    ({ problem } = decode<{ problem?: string }>(data));
    wake();
  });
  const watched = encode({ kind: 'watched' } satisfies Control);
  const present = (): void => void (signal.aborted || broker.publish(topics.control(runId), watched, {}));
  const timers = [setInterval(rouse, POLL_MS), setInterval(present, PRESENCE_MS)];
  signal.addEventListener('abort', rouse);
  try {
    for (let index = 0; !signal.aborted;) {
      const roused = new Promise<void>((resolve) => (wake = resolve));
      const page = await store.page(runId, index);
      if (page) {
        index++;
        yield* page.filter(({ sequence }) => sequence > after);
        if (page.at(-1)?.kind === 'runEnded') return;
        continue;
      }
      if (problem) throw new LabError('unavailable', `the lab cannot record the run: ${problem}`);
      if (!(await store.run(runId)))
        throw new LabError('notFound', `run ${runId} is gone from the lab's store`);
      await roused;
    }
  } finally {
    timers.forEach(clearInterval);
    signal.removeEventListener('abort', rouse);
    nudges.unsubscribe();
  }
}

export async function* followLive(
  broker: Broker,
  bench: string | undefined,
  signal: AbortSignal,
): AsyncGenerator<LiveMessage> {
  const arrivals = new EventEmitter();
  let unread = 0;
  const subscription = broker.subscribe(topics.live, ({ data }) => {
    const message = decode<LiveMessage>(data);
    if ((bench ?? message.bench) !== message.bench || unread === MAX_UNREAD) return;
    unread++;
    arrivals.emit('message', message);
  });
  try {
    for await (const [message] of on(arrivals, 'message', { signal })) {
      unread--;
      yield message as LiveMessage;
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    subscription.unsubscribe();
  }
}
