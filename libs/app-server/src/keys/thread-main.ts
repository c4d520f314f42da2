// The entry point of dist/key-thread.js, which a standing process runs as its SideThread.
import { deserialize, serialize } from 'node:v8';
import { parentPort } from 'node:worker_threads';
import type { JobOutcome } from '@mcx/service-kit';
import { type KeyJobs, keyJobs } from './jobs';

function outcomeOf(job: keyof KeyJobs, args: unknown[]): JobOutcome {
  try {
    return { result: Reflect.apply(keyJobs[job], undefined, args) as unknown };
  } catch (error) {
    return { error: error as Error };
  }
}

parentPort?.on('message', (request: Uint8Array) => {
  const [job, args] = deserialize(request) as [keyof KeyJobs, unknown[]];
  parentPort?.postMessage(serialize(outcomeOf(job, args)));
});
