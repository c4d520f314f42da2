import { type CaseSummary, duration, type ReportView } from '@mcx/report-view';
import type { ReactElement } from 'react';
import { CaseDetail } from '../case/case-detail';
import { CaseOutcome } from '../case/case-outcome';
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
  const { id, title, verdict, basis, remarks, durationMs, capture, traceUrl } = summary;
  const { view, problem } = useStoredCase(report.cases.indexOf(summary));
  const here = { case: id, verdict: route.verdict, clause: route.clause };
  const atFrame = view?.arrows.filter(({ frame }) => frame !== undefined && frame === route.frame) ?? [];
  const selection = {
    step: route.step,
    arrow: route.arrow ?? (atFrame.find((each) => each.findings) ?? atFrame[0])?.id,
  };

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
      <CaseOutcome summary={summary} view={view} hrefOf={(chosen) => hrefOf({ ...here, ...chosen })} />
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
