import type { Verdict } from './case-view';

export function duration(ms: number): string {
  if (ms >= 1000) return `${(ms / 1000).toFixed(1)} s`;
  return `${ms.toFixed(ms < 10 ? 1 : 0)} ms`;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const words: Record<Verdict, string> = {
  pass: 'passed',
  fail: 'failed',
  inconclusive: 'inconclusive',
  error: 'in error',
  'not-applicable': 'not applicable',
};

/** Such as "3 passed". Passes and failures are given even if there are none. */
export const tallies = (counts: Partial<Record<Verdict, number>>): { verdict: Verdict; text: string }[] =>
  (Object.keys(words) as Verdict[])
    .filter((verdict) => counts[verdict] || verdict === 'pass' || verdict === 'fail')
    .map((verdict) => ({ verdict, text: `${counts[verdict] ?? 0} ${words[verdict]}` }));
