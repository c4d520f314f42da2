import { type CaseSummary, type CaseView, counted, type LocatedFinding } from '@mcx/report-view';
import { type ReactElement, useMemo } from 'react';
import { FindingTable } from '../common/finding-table';
import type { Selection } from './case-detail';

export interface CaseOutcomeProps {
  readonly summary: CaseSummary;
  /** Absent until it has been read. */
  readonly view?: CaseView;
  hrefOf(selection: Selection): string;
}

/** Why the case did not pass, and its warnings, each with a link to its message. */
export function CaseOutcome({ summary, view, hrefOf }: CaseOutcomeProps): ReactElement {
  const { verdict, reason, errors } = summary;
  const linkTo = ({ step, frame }: LocatedFinding): string => {
    const arrow = view?.arrows.find(
      (each) => each.findings && (each.step ?? '') === step && each.frame === frame,
    );
    return hrefOf({ step, arrow: arrow?.id });
  };
  const warnings = useMemo(
    () =>
      view?.arrows.flatMap(({ findings = [], step = '', label, frame }) =>
        findings
          .filter(({ severity }) => severity === 'warning')
          .map((each) => ({ ...each, step, message: label, frame })),
      ) ?? [],
    [view],
  );

  return (
    <>
      {(errors.length > 0 || reason) && (
        <section className="outcome card" aria-label="Failure" data-tone={verdict}>
          {reason && <p>{verdict === 'error' ? `Tester error, not the UE's: ${reason}` : reason}</p>}
          <FindingTable findings={errors} hrefOf={linkTo} />
        </section>
      )}
      {warnings.length > 0 && (
        <details className="outcome card" data-tone="inconclusive">
          <summary>{counted(warnings.length, 'warning')}</summary>
          <FindingTable findings={warnings.slice(0, 200)} hrefOf={linkTo} />
        </details>
      )}
    </>
  );
}
