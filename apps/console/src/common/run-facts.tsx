import { counted, duration, type RunView, tallies, type Verdict } from '@mcx/report-view';
import type { ReactElement } from 'react';

export const shortId = (runId: string): string => runId.slice(0, 8);

export const timeOf = (time: string | number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });

export const ueOf = ({ bench }: RunView): string => bench ?? 'Reference UE';

export const casesOf = ({ caseIds, repeat }: RunView): string =>
  (caseIds.length > 2 ? counted(caseIds.length, 'case') : caseIds.join(', ')) +
  (repeat > 1 ? ` × ${repeat}` : '');

export const progressOf = ({ verdicts, caseIds }: RunView): string =>
  `${Object.keys(verdicts).length} of ${caseIds.length} done`;

export const deviationsOf = ({ faults = [], variations = [] }: RunView): string[] => [
  ...faults.map((name) => `fault ${name}`),
  ...variations.map((name) => `variation ${name}`),
];

export function lengthOf({ startedAt, endedAt }: RunView): string | undefined {
  if (!startedAt || !endedAt) return undefined;
  const ms = Date.parse(endedAt) - Date.parse(startedAt);
  return ms < 120_000 ? duration(ms) : `${Math.round(ms / 60_000)} min`;
}

export function RunStatus({ run }: { readonly run: RunView }): ReactElement {
  const state = run.state === 'ended' && run.reason ? 'stopped' : run.state;
  return (
    <span className="pill" data-state={state} title={run.reason}>
      {state}
    </span>
  );
}

export function Tallies({ run }: { readonly run: RunView }): ReactElement {
  const counts: Partial<Record<Verdict, number>> = {};
  for (const verdict of Object.values(run.verdicts)) counts[verdict] = (counts[verdict] ?? 0) + 1;
  const conditional = (verdict: Verdict): boolean => verdict === 'pass' && !run.conformance;
  return (
    <span className="tallies">
      {tallies(counts)
        .filter(({ verdict }) => counts[verdict])
        .map(({ verdict, text }) => (
          <span key={verdict} className="verdict" data-tone={conditional(verdict) ? 'inconclusive' : verdict}>
            {conditional(verdict) ? `${text} conditionally` : text}
          </span>
        ))}
    </span>
  );
}
