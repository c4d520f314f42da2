import { FindingTable, Ladder, MessagePanel, replaceRoute, toneOf } from '@mcx/report-ui';
import { type ArrowView, counted, type LadderChanges, type Overview, severityOf } from '@mcx/report-view';
import { type ReactElement, useMemo } from 'react';
import { Problem } from '../common/action';
import { goTo, linkTo, type Place } from '../common/place';
import { shortId } from '../common/run-facts';
import { useTitle } from '../common/user';
import { useFetched } from '../lab/polling';
import { useLadder } from '../lab/use-ladder';
import { OVERVIEW_MS } from './front-page';

interface Traffic {
  /** The arrows' times count from this one. */
  readonly originMs?: number;
  readonly arrows: ReadonlyMap<number, ArrowView>;
}

/** The page keeps no more than the lab does. */
function absorb(earlier: Traffic | undefined, { updates, kept }: LadderChanges): Traffic {
  const changed = updates.flatMap((update) => (update.kind === 'arrow' ? [update.arrow] : []));
  const originMs = earlier?.originMs ?? changed[0]?.atMs;
  const arrows = new Map([...(earlier?.arrows ?? [])].filter(([id]) => kept?.includes(id)));
  for (const arrow of changed) arrows.set(arrow.id, { ...arrow, atMs: arrow.atMs - (originMs ?? 0) });
  return { originMs, arrows };
}

function BenchTraffic({ bench, chosen }: { bench: string; chosen?: number }): ReactElement {
  const { value: traffic, problem } = useLadder('live', bench, absorb);
  const arrows = useMemo(() => [...(traffic?.arrows.values() ?? [])], [traffic]);
  const flagged = arrows.filter(({ findings }) => findings).reverse();
  const selected = chosen === undefined ? undefined : traffic?.arrows.get(chosen);
  const here = (arrow?: number): Place => ({ view: 'live', bench, arrow });
  const clock = ({ atMs }: ArrowView): string =>
    new Date((traffic?.originMs ?? 0) + atMs).toLocaleTimeString();
  if (arrows.length === 0)
    return problem ? (
      <Problem text={problem} />
    ) : (
      <p className="card empty">The device has sent nothing yet.</p>
    );
  return (
    <>
      <Problem text={problem} />
      <section
        className="outcome card"
        aria-label="Findings"
        data-tone={toneOf(severityOf(flagged.flatMap(({ findings = [] }) => findings))) ?? 'pass'}
      >
        <h3>{flagged.length > 0 ? `${counted(flagged.length, 'message')} with findings` : 'No findings'}</h3>
        {flagged.map((arrow) => (
          <FindingTable
            key={arrow.id}
            findings={(arrow.findings ?? []).map((finding) => ({
              ...finding,
              step: '',
              message: `${clock(arrow)} · ${arrow.label}`,
            }))}
            hrefOf={() => linkTo(here(arrow.id))}
          />
        ))}
      </section>
      <div className="case-detail" data-steps={false}>
        <section className="ladder-pane card">
          <Ladder
            follow
            arrows={arrows}
            selectedArrow={selected?.id}
            onSelect={({ id }) => replaceRoute(here(id))}
          />
          <p className="ladder-note">
            {selected ? (
              <a href={linkTo(here())}>Follow the newest message</a>
            ) : (
              'Following the newest message. Old ones are dropped.'
            )}
          </p>
        </section>
        <MessagePanel arrow={selected} />
      </div>
    </>
  );
}

export function LivePage({ place }: { readonly place: Place }): ReactElement {
  useTitle('Live traffic');
  const { value, problem } = useFetched<Overview>('overview', OVERVIEW_MS);
  if (!value) return <Problem text={problem} />;
  const devices = value.benches.filter(({ control }) => control !== 'reference');
  const bench = devices.find(({ name }) => name === place.bench) ?? devices[0];
  return (
    <>
      <header className="row heading">
        <h2>Live traffic</h2>
        {bench?.runId && (
          <span className="muted">
            Paused while <a href={linkTo({ run: bench.runId })}>run {shortId(bench.runId)}</a> holds the
            bench.
          </span>
        )}
        {bench && (
          <select
            aria-label="Bench"
            value={bench.name}
            onChange={({ target }) => goTo({ view: 'live', bench: target.value })}
          >
            {devices.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </select>
        )}
      </header>
      {bench ? (
        <BenchTraffic key={bench.name} bench={bench.name} chosen={place.arrow} />
      ) : (
        <p className="card empty">
          No bench has a device. One whose <code>ue.control</code> is not <code>reference</code> is live
          between runs, and its traffic shows here.
        </p>
      )}
    </>
  );
}
