import { type CaseSummary, type ReportView, tallies, type Verdict } from '@mcx/report-view';
import type { ReactElement } from 'react';
import { ThemeSwitch } from '../common/theme-switch';
import { verdictMarks } from '../common/verdict-badge';
import { CaseList } from './case-list';
import { CasePage } from './case-page';
import { Changes } from './changes';
import { hrefOf, type Route, useRoute } from './route';
import { Setup } from './setup';

const firstWith = (cases: readonly CaseSummary[], ...verdicts: Verdict[]): CaseSummary | undefined =>
  verdicts.flatMap((wanted) => cases.filter(({ verdict }) => verdict === wanted))[0];

/** Without a fragment, the page opens on the changes that were asked for, or else on the failure. */
function openingOf({ cases, comparison }: ReportView): Route {
  if (comparison) return { view: 'changes' };
  const first =
    firstWith(cases, 'fail', 'inconclusive', 'error') ?? (cases.length === 1 ? cases[0] : undefined);
  return first ? { case: first.id } : { view: 'cases' };
}

export function Report({ report }: { readonly report: ReportView }): ReactElement {
  const given = useRoute();
  const route = given.view || given.case ? given : { ...given, ...openingOf(report) };
  const { title, subject, cases, caveats, conformance, comparison, facts } = report;
  const current = cases.find(({ id }) => id === route.case);
  const view = current
    ? 'case'
    : route.view === 'setup' || (route.view === 'changes' && comparison)
      ? route.view
      : 'cases';
  const counts: Partial<Record<Verdict, number>> = {};
  for (const { verdict } of cases) counts[verdict] = (counts[verdict] ?? 0) + 1;
  const tabs = {
    cases: subject === 'run' ? 'Cases' : 'Clients',
    ...(comparison && { changes: `Changes (${comparison.changes.length})` }),
    setup: 'Set-up',
  };
  const fact = (wanted: string): string | undefined => facts.find(({ name }) => name === wanted)?.value;

  return (
    <div className="report" data-view={view}>
      <header className="masthead">
        <h1 className="isolated">{title}</h1>
        <nav className="totals" aria-label="Totals">
          {tallies(counts).map(({ verdict, text }) => {
            const qualified = verdict === 'pass' && !conformance;
            return (
              <a
                key={verdict}
                className="verdict"
                data-tone={!counts[verdict] ? 'none' : qualified ? 'inconclusive' : verdict}
                href={hrefOf({ view: 'cases', verdict })}
              >
                {qualified ? `~ ${text} conditionally` : `${verdictMarks[verdict]} ${text}`}
              </a>
            );
          })}
        </nav>
        <span className="muted">
          mcx {fact('Tool version')} · profile {fact('Profile')} · not a certification
        </span>
        <nav className="tabs screen-only" aria-label="Pages">
          {Object.entries(tabs).map(([name, label]) => (
            <a key={name} href={hrefOf({ view: name })} aria-current={name === view}>
              {label}
            </a>
          ))}
          <ThemeSwitch />
        </nav>
      </header>
      {caveats.map((caveat) => (
        <p key={caveat} className="caveat" role="note">
          {caveat}
        </p>
      ))}
      <main>
        {route.case && !current && <p className="caveat">This report has no case “{route.case}”.</p>}
        {current && <CasePage key={current.id} report={report} summary={current} route={route} />}
        {view === 'cases' && <CaseList report={report} route={route} />}
        {view === 'changes' && comparison && <Changes comparison={comparison} conformance={conformance} />}
        <Setup report={report} onScreen={view === 'setup'} />
      </main>
    </div>
  );
}
