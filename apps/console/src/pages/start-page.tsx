import { type Catalogue, counted, type Overview, type RunView } from '@mcx/report-view';
import { type ReactElement, useState } from 'react';
import { Problem, useAction } from '../common/action';
import { goTo } from '../common/place';
import { rememberName, userName, useTitle } from '../common/user';
import { post } from '../lab/client';
import { useFetched } from '../lab/polling';
import { OVERVIEW_MS } from './front-page';
import { Picker, type PickerProps } from './picker';

function Extra({ title, ...picker }: PickerProps & { readonly title: string }): ReactElement {
  return (
    <details className="card">
      <summary>
        <b>{title}</b> <span className="muted">{picker.chosen.join(', ') || 'none'}</span>
      </summary>
      <Picker {...picker} />
    </details>
  );
}

export function StartPage({ catalogue, preset }: { catalogue: Catalogue; preset?: string }): ReactElement {
  useTitle('New run');
  const { benches = [] } = useFetched<Overview>('overview', OVERVIEW_MS).value ?? {};
  const [bench, setBench] = useState(preset);
  const [selectors, setSelectors] = useState<string[]>([]);
  const [faults, setFaults] = useState<string[]>([]);
  const [variations, setVariations] = useState<string[]>([]);
  const [repeat, setRepeat] = useState('1');
  const [keepGoing, setKeepGoing] = useState(false);
  const { busy, problem, attempt } = useAction();
  const status = benches.find(({ name }) => name === bench);
  const isReference = bench === undefined || status?.control === 'reference';

  const start = async (): Promise<void> => {
    const order = { bench, selectors, repeat: Number(repeat), keepGoing, startedBy: userName() };
    const { id } = await post<RunView>('runs', { ...order, ...(isReference && { faults, variations }) });
    goTo({ run: id });
  };
  return (
    <form className="sheet start" onSubmit={(event) => (event.preventDefault(), attempt(start))}>
      <h2 className="heading">New run</h2>
      <div className="card row options">
        <label>
          Bench
          <select value={bench ?? ''} onChange={({ target }) => setBench(target.value || undefined)}>
            <option value="">Reference UE, on a bench of its own</option>
            {benches.map(({ name, control, state }) => (
              <option key={name} value={name}>
                {name} ({control}, {state})
              </option>
            ))}
          </select>
        </label>
        <label>
          Your name
          <input
            defaultValue={userName()}
            maxLength={100}
            placeholder="Optional"
            onChange={({ target }) => rememberName(target.value)}
          />
        </label>
        <label>
          Repeat
          <input
            type="number"
            required
            min={1}
            max={10_000}
            value={repeat}
            onChange={({ target }) => setRepeat(target.value)}
          />
        </label>
        <label className="tick">
          <input
            type="checkbox"
            checked={keepGoing}
            onChange={({ target }) => setKeepGoing(target.checked)}
          />
          Keep going past mismatches
        </label>
      </div>
      {isReference && (
        <>
          <Extra
            title="Faults"
            noun="faults"
            choices={catalogue.faults.map((fault) => ({ ...fault, remark: `caught by ${fault.case}` }))}
            chosen={faults}
            onChange={setFaults}
          />
          <Extra
            title="Variations"
            noun="variations"
            choices={catalogue.variations}
            chosen={variations}
            onChange={setVariations}
          />
        </>
      )}
      <section className="card cases">
        <Picker
          wholesale
          noun="cases"
          choices={catalogue.cases.map(({ id, title, basis }) => ({
            name: id,
            description: title,
            remark: `basis ${basis}`,
          }))}
          chosen={selectors}
          onChange={setSelectors}
        />
      </section>
      <footer className="row launch">
        <button className="primary large" disabled={selectors.length === 0} aria-busy={busy}>
          {selectors.length === 0 ? 'Start' : `Start ${counted(selectors.length, 'case')}`}
        </button>
        <span className="muted">
          {selectors.length === 0 && 'Choose at least one case. '}
          {status?.state === 'busy' && 'The bench is busy, so the run will wait for its turn.'}
        </span>
        <Problem text={problem} />
      </footer>
    </form>
  );
}
