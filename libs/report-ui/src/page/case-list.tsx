import { type CaseSummary, counted, duration, type ReportView } from '@mcx/report-view';
import { Fragment, type ReactElement } from 'react';
import { FindingTable } from '../common/finding-table';
import { VerdictBadge, verdictMarks } from '../common/verdict-badge';
import { hrefOf, replaceRoute, type Route } from './route';

/** Whole numbers only: 6.1.1.1 takes in 6.1.1.1.MCPTT, but not 6.1.1.10. */
function isWithin(text: string, clause: string): boolean {
  const words = (each: string): string => ` ${each.toLowerCase().replace(/\.$/, '').trim()}`;
  const [whole, part] = [words(text), words(clause)];
  return whole
    .split(part)
    .slice(1)
    .some((rest) => !/^\d/.test(rest));
}

/** A clause is that of the case, or one that its findings cite. */
export const filterCases = (cases: readonly CaseSummary[], { verdict, clause }: Route): CaseSummary[] =>
  cases.filter(
    (each) =>
      (!verdict || each.verdict === verdict) &&
      (!clause || [each.id, ...each.clauses].some((text) => isWithin(text, clause))),
  );

const SHOWN_ERRORS = 5;

export function CaseList({
  report,
  route,
}: {
  readonly report: ReportView;
  readonly route: Route;
}): ReactElement {
  const { cases, conformance, subject } = report;
  const { verdict = '', clause = '' } = route;
  const shown = filterCases(cases, route);
  const filter = (change: Route): void => replaceRoute({ view: 'cases', verdict, clause, ...change });
  const isRun = subject === 'run';
  return (
    <section className="sheet card" aria-label="Cases">
      <div className="filters">
        <label className="screen-only">
          Verdict{' '}
          <select value={verdict} onChange={({ target }) => filter({ verdict: target.value })}>
            <option value="">all</option>
            {Object.keys(verdictMarks).map((each) => (
              <option key={each}>{each}</option>
            ))}
          </select>
        </label>
        <label className="screen-only">
          Clause{' '}
          <input
            type="search"
            list="clauses"
            placeholder="6.1.1 or TS 24.380 8.2"
            value={clause}
            onChange={({ target }) => filter({ clause: target.value })}
          />
        </label>
        <datalist id="clauses">
          {[...new Set(cases.flatMap(({ clauses }) => clauses))].sort().map((each) => (
            <option key={each} value={each} />
          ))}
        </datalist>
        <span className="muted" role="status">
          {shown.length} of {counted(cases.length, isRun ? 'case' : 'client')}
        </span>
      </div>
      <table className="case-table">
        <thead>
          <tr>
            {['Verdict', isRun ? 'Case' : 'Client', isRun ? 'Title' : 'Identity'].map((name) => (
              <th key={name}>{name}</th>
            ))}
            {isRun && <th>Basis</th>}
            {['Warnings', 'Slowest response', 'Time'].map((name) => (
              <th key={name} className="number">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map((each) => {
            const link = { case: each.id, verdict, clause };
            const remarks = [each.reason, ...each.remarks].filter(Boolean).join('; ');
            return (
              <Fragment key={each.id}>
                <tr className="case-row">
                  <td>
                    <VerdictBadge verdict={each.verdict} conformance={conformance} />
                  </td>
                  <th scope="row">
                    <a href={hrefOf(link)}>{each.id}</a>
                  </th>
                  <td className="case-title">
                    {each.title}
                    {remarks && <div className="muted">{remarks}</div>}
                  </td>
                  {isRun && <td className="muted">{each.basis}</td>}
                  <td className="number">{each.warningCount || ''}</td>
                  {[each.slowestResponseMs, each.durationMs].map((ms, index) => (
                    <td key={index} className="number">
                      {ms !== undefined && duration(ms)}
                    </td>
                  ))}
                </tr>
                {each.errors.length > 0 && (
                  <tr>
                    <td />
                    <td className="case-errors" colSpan={isRun ? 6 : 5}>
                      <FindingTable
                        findings={each.errors.slice(0, SHOWN_ERRORS)}
                        hrefOf={({ step, frame }) => hrefOf({ ...link, step, frame })}
                      />
                      {each.errors.length > SHOWN_ERRORS && <p className="muted">… and more in the case</p>}
                    </td>
                  </tr>
                )}
              </Fragment>
            );
          })}
        </tbody>
      </table>
    </section>
  );
}
