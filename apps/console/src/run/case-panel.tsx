import { CaseDetail, CaseOutcome, replaceRoute, type Selection, VerdictBadge } from '@mcx/report-ui';
import {
  applyUpdates,
  CASE_VIEW_VERSION,
  type CaseView,
  type Catalogue,
  duration,
  emptyCaseView,
  type LadderChanges,
  type StoredCaseView,
} from '@mcx/report-view';
import type { ReactElement } from 'react';
import { Problem } from '../common/action';
import { RunFile } from '../common/download';
import { linkTo, type Place } from '../common/place';
import { runPath, withQuery } from '../lab/client';
import { type Fetched, useFetched } from '../lab/polling';
import { useLadder } from '../lab/use-ladder';
import type { RunState } from './use-run';

const absorb = (earlier: CaseView | undefined, { updates }: LadderChanges): CaseView =>
  applyUpdates(earlier ?? emptyCaseView, updates);

/** The growing ladder stays until the stored one has come. */
function useCaseView({ run, running, summaries }: RunState, id: string): Fetched<CaseView> {
  const growing = useLadder(running.includes(id) ? runPath(run.id, '/ladder') : undefined, id, absorb);
  const stored = useFetched<StoredCaseView>(
    summaries.get(id)?.capture && withQuery(runPath(run.id, '/view'), { name: id }),
  );
  if (stored.value && stored.value.schemaVersion !== CASE_VIEW_VERSION)
    return { problem: 'Another release recorded this case. Its report.html shows it.' };
  return stored.value || stored.problem ? stored : growing;
}

export interface CasePanelProps {
  readonly state: RunState;
  readonly id: string;
  readonly catalogue: Catalogue;
  readonly selection: Selection;
}

export function CasePanel({ state, id, catalogue, selection }: CasePanelProps): ReactElement {
  const { run, running, summaries, complete } = state;
  const summary = summaries.get(id);
  const { title, basis } = summary ?? catalogue.cases.find((each) => each.id === id) ?? {};
  const { durationMs, remarks = [], capture, traceUrl } = summary ?? {};
  const { value: view, problem } = useCaseView(state, id);
  const placeOf = (chosen: Selection): Place => ({ run: run.id, case: id, ...chosen });
  const hrefOf = (chosen: Selection): string => linkTo(placeOf(chosen));
  const facts = [basis && `basis ${basis}`, durationMs && duration(durationMs), ...remarks];
  const live = running.includes(id);

  return (
    <section className="case-panel" aria-label="Case">
      <header className="row">
        <h3>
          {summary && <VerdictBadge verdict={summary.verdict} conformance={run.conformance} />} {id}{' '}
          <span className="case-name">{title}</span>{' '}
          <small className="muted">{facts.filter(Boolean).join(' · ')}</small>
        </h3>
        {traceUrl && (
          <a href={traceUrl} target="_blank" rel="noreferrer">
            Trace in Jaeger
          </a>
        )}
        {capture && <RunFile runId={run.id} name={capture} />}
      </header>
      {summary && <CaseOutcome summary={summary} view={view} hrefOf={hrefOf} />}
      <Problem text={problem} />
      {view && (
        <CaseDetail
          view={view}
          selection={selection}
          live={live}
          hrefOf={hrefOf}
          onSelect={(chosen) => replaceRoute(placeOf(chosen))}
        />
      )}
      {!view && !summary && (
        <p className="card empty">
          {live && 'The case is starting.'}
          {!live && (complete ? 'The run ended before this case.' : 'The case is waiting for its turn.')}
        </p>
      )}
    </section>
  );
}
