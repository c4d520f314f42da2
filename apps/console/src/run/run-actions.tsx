import { counted, needsRerun, type Rerun, type RunView } from '@mcx/report-view';
import { type ReactElement, useState } from 'react';
import { Problem, useAction } from '../common/action';
import { goTo } from '../common/place';
import { userName } from '../common/user';
import { post, runPath } from '../lab/client';

const NAMED_DIFFERENCES = 5;

export function Abort({ run }: { readonly run: RunView }): ReactElement {
  const [stage, setStage] = useState<'offered' | 'asking' | 'kept' | 'sent'>('offered');
  const { busy, problem, attempt } = useAction();
  const abort = (): Promise<void> => post(runPath(run.id, '/abort')).then(() => setStage('sent'));
  if (stage === 'sent' || busy) return <span className="muted">Aborting…</span>;
  if (stage !== 'asking')
    return (
      <button className="danger" autoFocus={stage === 'kept'} onClick={() => setStage('asking')}>
        Abort
      </button>
    );
  return (
    <span className="row" onKeyDown={({ key }) => key === 'Escape' && setStage('kept')}>
      {run.state === 'queued' ? 'Take the run out of the queue?' : 'The cases under way will end in error.'}
      <button className="danger" autoFocus onClick={() => attempt(abort)}>
        Abort the run
      </button>
      <button onClick={() => setStage('kept')}>Keep it</button>
      <Problem text={problem} />
    </span>
  );
}

export function RerunFailures({ run }: { readonly run: RunView }): ReactElement | null {
  const [differences, setDifferences] = useState<readonly string[]>();
  const { busy, problem, attempt } = useAction();
  const failures = Object.values(run.verdicts).filter(needsRerun).length;
  const rerun = async (): Promise<void> => {
    const order = { startedBy: userName(), anyway: differences !== undefined };
    const outcome = await post<Rerun>(runPath(run.id, '/rerun'), order);
    if ('run' in outcome) goTo({ run: outcome.run.id });
    else setDifferences(outcome.differences);
  };
  if (failures === 0) return null;
  return (
    <>
      <button className="primary" aria-busy={busy} onClick={() => attempt(rerun)}>
        {differences ? "Rerun with the lab's settings" : `Rerun ${counted(failures, 'failure')}`}
      </button>
      {differences && (
        <p className="caveat" role="alert">
          This run had other settings than the lab has: {differences.slice(0, NAMED_DIFFERENCES).join(', ')}
          {differences.length > NAMED_DIFFERENCES && ` and ${differences.length - NAMED_DIFFERENCES} more`}.
        </p>
      )}
      <Problem text={problem} />
    </>
  );
}
