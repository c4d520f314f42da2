import { readFileSync } from 'node:fs';

/** USER_HZ, which is 100 on every Linux platform that Node runs on. */
const TICK_US = 10_000;

/** This process's CPU time so far, in microseconds. */
export function ownCpuUs() {
  const { user, system } = process.cpuUsage();
  return user + system;
}

/** Another process's, over all its threads. Linux only, and in steps of 10 ms. */
export function cpuUsOf(pid: number) {
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  const [user, system] = stat
    .slice(stat.lastIndexOf(')') + 2)
    .split(' ')
    .slice(11, 13)
    .map(Number);
  return (user! + system!) * TICK_US;
}

export const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[values.length >> 1]!;

export const percentile = (values: readonly number[], rank: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil((values.length * rank) / 100) - 1]!;
