import type { Results } from '@mcx/report';
import { ExitCode } from '../exit';

/** A failure that the baseline lists does not count. */
export function exitCodeOf({ cases, interrupted }: Results): ExitCode {
  const verdicts = cases.map(({ verdict, baseline }) => (baseline === 'known' ? 'pass' : verdict));
  if (verdicts.includes('fail')) return ExitCode.Failed;
  const undecided = interrupted || verdicts.includes('inconclusive') || verdicts.includes('error');
  return undecided || !verdicts.includes('pass') ? ExitCode.Undecided : ExitCode.Passed;
}
