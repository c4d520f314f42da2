import type { BenchLink } from '@mcx/service-kit';
import { type KeyJobs, keyJobs } from './jobs';

/** On the process's key thread if it has one, so that no other bench's floor request waits for it. */
export async function runKeyJob<Job extends keyof KeyJobs>(
  { keyThread }: BenchLink,
  job: Job,
  ...args: Parameters<KeyJobs[Job]>
): Promise<ReturnType<KeyJobs[Job]>> {
  const result: unknown = keyThread
    ? await keyThread.run(job, args)
    : Reflect.apply(keyJobs[job], undefined, args);
  return result as ReturnType<KeyJobs[Job]>;
}
