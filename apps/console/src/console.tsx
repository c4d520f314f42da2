import { ThemeSwitch } from '@mcx/report-ui';
import type { Catalogue } from '@mcx/report-view';
import { type ReactElement, useEffect, useState } from 'react';
import { Problem } from './common/action';
import { linkTo, type Place, usePlace } from './common/place';
import { isAdmitted, isSignedIn, signOut, useConnection } from './lab/client';
import { repeat, useFetched } from './lab/polling';
import { FrontPage } from './pages/front-page';
import { HistoryPage } from './pages/history-page';
import { LivePage } from './pages/live-page';
import { SignIn } from './pages/sign-in';
import { StartPage } from './pages/start-page';
import { RunPage } from './run/run-page';

const tabs: Record<string, Place['view']> = {
  Benches: undefined,
  'New run': 'start',
  'Live traffic': 'live',
  History: 'history',
};

function Page({ place, catalogue }: { place: Place; catalogue: Catalogue }): ReactElement {
  const { run, view, bench } = place;
  if (run) return <RunPage key={run} runId={run} place={place} catalogue={catalogue} />;
  if (view === 'start') return <StartPage key={bench} catalogue={catalogue} preset={bench} />;
  if (view === 'history') return <HistoryPage bench={bench} />;
  return view === 'live' ? <LivePage place={place} /> : <FrontPage />;
}

export function Console(): ReactElement {
  const place = usePlace();
  const connection = useConnection();
  const [asked, setAsked] = useState(false);
  const [refusal, setRefusal] = useState<string>();
  useEffect(
    () => repeat((signal) => isAdmitted(signal).then(() => (setAsked(true), 'done')), 0, setRefusal),
    [],
  );
  const admitted = asked && connection !== 'locked';
  const { value: catalogue, problem } = useFetched<Catalogue>(admitted ? 'catalogue' : undefined);

  return (
    <div className="console" data-view={place.run ? 'run' : place.view}>
      <header className="masthead">
        <h1>
          mcx lab <small className="muted">{catalogue?.toolVersion}</small>
        </h1>
        {admitted && (
          <nav className="sections" aria-label="Sections">
            {Object.entries(tabs).map(([name, view]) => (
              <a key={name} href={linkTo({ view })} aria-current={!place.run && view === place.view}>
                {name}
              </a>
            ))}
            {catalogue?.jaegerUrl && (
              <a href={catalogue.jaegerUrl} target="_blank" rel="noreferrer">
                Jaeger ↗
              </a>
            )}
          </nav>
        )}
        <div className="row">
          <ThemeSwitch />
          {admitted && isSignedIn() && <button onClick={signOut}>Sign out</button>}
        </div>
      </header>
      {connection === 'lost' && (
        <p className="caveat" role="alert">
          The lab does not answer, so this page may be out of date. Trying again…
        </p>
      )}
      <main>
        <Problem text={refusal ?? problem} />
        {connection === 'locked' ? <SignIn /> : catalogue && <Page place={place} catalogue={catalogue} />}
      </main>
    </div>
  );
}
