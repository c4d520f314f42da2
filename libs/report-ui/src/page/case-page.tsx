import { type CaseSummary, counted, duration, type LocatedFinding, type ReportView } from '@mcx/report-view';
import { type ReactElement, useMemo } from 'react';
import { CaseDetail } from '../case/case-detail';
import { FindingTable } from '../common/finding-table';
import { VerdictBadge } from '../common/verdict-badge';
import { filterCases } from './case-list';
import { hrefOf, replaceRoute, type Route } from './route';
import { useStoredCase } from './stored-case';

export interface CasePageProps {
  readonly report: ReportView;
  readonly summary: CaseSummary;
  readonly route: Route;
}

export function CasePage({ report, summary, route }: CasePageProps): ReactElement {
  const { id, title, verdict, basis, reason, remarks, durationMs, errors, capture, traceUrl } = summary;
  const { view, problem } = useStoredCase(report.cases.indexOf(summary));
  const here = { case: id, verdict: route.verdict, clause: route.clause };
  const linkTo = ({ step, frame }: LocatedFinding): string => {
    const arrow = view?.arrows.find(
      (each) => each.findings && (each.step ?? '') === step && each.frame === frame,
    );
    return hrefOf({ ...here, step, arrow: arrow?.id });
  };
  const atFrame = view?.arrows.filter(({ frame }) => frame !== undefined && frame === route.frame) ?? [];
  const selection = {
    step: route.step,
    arrow: route.arrow ?? (atFrame.find((each) => each.findings) ?? atFrame[0])?.id,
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

  const listed = filterCases(report.cases, route);
  const position = listed.indexOf(summary);
  const failures = report.cases.filter((each) => each.errors.length > 0);
  const neighbours = {
    '‹ Previous': listed[position - 1],
    'Next ›': listed[position + 1],
    'Next failure »': failures[(failures.indexOf(summary) + 1) % failures.length],
  };
  const facts = [basis && `basis ${basis}`, durationMs !== undefined && duration(durationMs), ...remarks];

  return (
    <>
      <header className="case-head">
        <h2>
          <VerdictBadge verdict={verdict} conformance={report.conformance} /> {id}{' '}
          <span className="isolated">{title}</span>
        </h2>
        <p className="muted">
          {facts.filter(Boolean).join(' · ')}
          {capture && (
            <>
              {' · '}
              <a href={`./${capture}`}>{capture}</a>
            </>
          )}
          {traceUrl && /^https?:\/\//.test(traceUrl) && (
            <>
              {' · '}
              <a href={traceUrl} target="_blank" rel="noreferrer">
                Trace in Jaeger
              </a>
            </>
          )}
        </p>
        <nav className="screen-only" aria-label="Other cases">
          {Object.entries(neighbours).map(
            ([label, other]) =>
              other &&
              other !== summary && (
                <a key={label} href={hrefOf({ ...here, case: other.id })}>
                  {label}
                </a>
              ),
          )}
        </nav>
      </header>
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
      {problem && <p className="muted">{problem}</p>}
      {view && (
        <CaseDetail
          view={view}
          selection={selection}
          hrefOf={(chosen) => hrefOf({ ...here, ...chosen })}
          onSelect={(chosen) => replaceRoute({ ...here, ...chosen })}
        />
      )}
    </>
  );
}
