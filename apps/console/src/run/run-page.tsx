import { type Catalogue, needsRerun } from '@mcx/report-view';
import type { ReactElement } from 'react';
import { Problem } from '../common/action';
import { RunFile } from '../common/download';
import { linkTo, type Place } from '../common/place';
import {
  deviationsOf,
  lengthOf,
  progressOf,
  RunStatus,
  shortId,
  Tallies,
  timeOf,
  ueOf,
} from '../common/run-facts';
import { useTitle } from '../common/user';
import { CaseList } from './case-list';
import { CasePanel } from './case-panel';
import { PromptPanel } from './prompt-panel';
import { Abort, RerunFailures } from './run-actions';
import { type RunState, useRun } from './use-run';

/** While the run lasts, the case under way; after it, the first failure. */
function caseToShow({
  run: { caseIds, verdicts },
  running,
  lastStarted,
  complete,
}: RunState): string | undefined {
  if (!complete) return running[0] ?? lastStarted ?? caseIds[0];
  return (
    caseIds.find((id) => verdicts[id] === 'fail') ??
    caseIds.find((id) => needsRerun(verdicts[id] ?? 'pass')) ??
    caseIds[0]
  );
}

function filesOf({ complete, summaries }: RunState): string[] {
  const soFar = ['results.json', 'junit.xml'];
  return complete ? ['report.html', ...soFar] : summaries.size > 0 ? soFar : [];
}

function RunHead({ state, pinned }: { state: RunState; pinned: boolean }): ReactElement {
  const { run, complete } = state;
  const facts = [
    ueOf(run),
    ...deviationsOf(run),
    run.repeat > 1 && `each case ${run.repeat} times`,
    timeOf(run.createdAt),
    run.startedBy && `by ${run.startedBy}`,
    complete ? lengthOf(run) : progressOf(run),
  ];
  const notes = [
    run.state === 'queued' && `The run waits for ${run.bench ? `bench ${run.bench}` : 'a controller'}.`,
    run.reason && `Stopped before its end: ${run.reason}.`,
    !run.conformance &&
      'The run has waivers or keeps going past mismatches, so a pass does not show conformance.',
    ...run.notes,
  ].filter(Boolean);
  return (
    <>
      <header className="run-head">
        <div>
          <div className="row">
            <h2>Run {shortId(run.id)}</h2>
            <span className="row" role="status">
              <RunStatus run={run} />
              <Tallies run={run} />
            </span>
            {pinned && !complete && <a href={linkTo({ run: run.id })}>Follow the run</a>}
          </div>
          <p className="muted isolated">{facts.filter(Boolean).join(' · ')}</p>
        </div>
        <div className="row">
          {filesOf(state).map((name) => (
            <RunFile key={name} runId={run.id} name={name} />
          ))}
          {complete ? <RerunFailures run={run} /> : <Abort run={run} />}
        </div>
      </header>
      {notes.length > 0 && <p className="caveat">{notes.join(' ')}</p>}
    </>
  );
}

export function RunPage(props: { runId: string; place: Place; catalogue: Catalogue }): ReactElement {
  const { runId, place, catalogue } = props;
  const { value: state, problem } = useRun(runId);
  const [prompt] = state?.prompts ?? [];
  useTitle(`${prompt ? '● Your turn · ' : ''}Run ${shortId(runId)}`);
  if (!state) return <Problem text={problem} />;
  const { run } = state;
  const pinned = run.caseIds.find((id) => id === place.case);
  const shown = pinned ?? caseToShow(state);
  return (
    <>
      <RunHead state={state} pinned={pinned !== undefined} />
      <Problem text={problem} />
      {(prompt || (run.state === 'running' && run.control === 'manual')) && (
        <PromptPanel runId={runId} prompt={prompt} />
      )}
      <div className="run-body">
        <CaseList state={state} shown={shown} />
        {shown && (
          <CasePanel
            key={shown}
            state={state}
            id={shown}
            catalogue={catalogue}
            selection={{ step: place.step, arrow: place.arrow }}
          />
        )}
      </div>
    </>
  );
}
