import { type BenchView, counted, type Overview, type RunView } from '@mcx/report-view';
import type { ReactElement } from 'react';
import { Problem } from '../common/action';
import { Download } from '../common/download';
import { linkTo } from '../common/place';
import { progressOf, shortId } from '../common/run-facts';
import { RunTable } from '../common/run-table';
import { useTitle } from '../common/user';
import { useFetched } from '../lab/polling';

export const OVERVIEW_MS = 1500;

function Holder({ bench, run }: { bench: BenchView; run?: RunView }): ReactElement {
  if (bench.runId === undefined)
    return <p>{bench.state === 'live' ? 'Free. The device can use the live network.' : 'Free.'}</p>;
  return (
    <p>
      Held by {run?.startedBy && <b className="isolated">{run.startedBy} </b>}
      {run?.startedBy && 'for '}
      <a href={linkTo({ run: bench.runId })}>run {shortId(bench.runId)}</a>.
    </p>
  );
}

function Bench({ bench, run }: { bench: BenchView; run?: RunView }): ReactElement {
  const { name, control, state, queued, address, sipPort } = bench;
  const host = address.includes(':') ? `[${address}]` : address;
  return (
    <article className="card bench" aria-label={`Bench ${name}`}>
      <h3>
        {name}
        <span className="pill" data-state={state}>
          {state}
        </span>
      </h3>
      <p className="muted">
        {control === 'reference' ? 'Reference UE' : `${control} control`}
        {sipPort > 0 && ` · P-CSCF ${host}:${sipPort}`}
      </p>
      <Holder bench={bench} run={run} />
      <p className="muted">
        {[run && progressOf(run), queued > 0 && `${counted(queued, 'run')} waiting`]
          .filter(Boolean)
          .join(' · ')}
      </p>
      <footer className="row">
        <a className="button" href={linkTo({ view: 'start', bench: name })}>
          {state === 'busy' ? 'Queue a run' : 'Run cases'}
        </a>
        {control !== 'reference' && (
          <a className="button" href={linkTo({ view: 'live', bench: name })}>
            Live traffic
          </a>
        )}
      </footer>
    </article>
  );
}

export function FrontPage(): ReactElement {
  useTitle('Benches');
  const { value, problem } = useFetched<Overview>('overview', OVERVIEW_MS);
  if (!value) return <Problem text={problem} />;
  const { benches, unfinished, recent } = value;
  return (
    <div className="sheet">
      <Problem text={problem} />
      <header className="row heading">
        <h2>Benches</h2>
        <Download path="ca" saveAs="ca.pem" label="CA certificate" />
        <a className="button primary" href={linkTo({ view: 'start' })}>
          New run
        </a>
      </header>
      <div className="benches">
        {benches.map((bench) => (
          <Bench key={bench.name} bench={bench} run={unfinished.find(({ id }) => id === bench.runId)} />
        ))}
      </div>
      {unfinished.length > 0 && (
        <>
          <h2 className="heading">Under way</h2>
          <RunTable label="Under way" runs={unfinished} />
        </>
      )}
      <header className="row heading">
        <h2>Latest runs</h2>
        {recent.length > 0 && <a href={linkTo({ view: 'history' })}>All runs</a>}
      </header>
      {recent.length > 0 ? (
        <RunTable label="Latest runs" runs={recent} />
      ) : (
        <p className="card empty">No run has ended yet. The reference UE needs no device: try a new run.</p>
      )}
    </div>
  );
}
