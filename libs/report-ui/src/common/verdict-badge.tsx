import type { FindingView, Verdict } from '@mcx/report-view';
import type { ReactElement } from 'react';

export const verdictMarks: Record<Verdict, string> = {
  pass: '✓',
  fail: '✗',
  inconclusive: '?',
  error: '!',
  'not-applicable': '–',
};

/** A finding has the colour of the verdict that is nearest to it. */
export const toneOf = (severity: FindingView['severity'] | undefined): Verdict | undefined =>
  severity && (severity === 'error' ? 'fail' : 'inconclusive');

export interface VerdictBadgeProps {
  readonly verdict: Verdict;
  /** False in a run with waivers, or one that keeps going. */
  readonly conformance?: boolean;
}

export function VerdictBadge({ verdict, conformance = true }: VerdictBadgeProps): ReactElement {
  const qualified = verdict === 'pass' && !conformance;
  return (
    <span className="verdict" data-tone={qualified ? 'inconclusive' : verdict}>
      {qualified ? '~ conditional pass' : `${verdictMarks[verdict]} ${verdict.replace('-', ' ')}`}
    </span>
  );
}
