import type { Overview, RunView } from '@mcx/report-view';
import { type ReactElement, useState } from 'react';
import { Problem } from '../common/action';
import { goTo } from '../common/place';
import { RunTable } from '../common/run-table';
import { useTitle } from '../common/user';
import { withQuery } from '../lab/client';
import { useFetched } from '../lab/polling';

const PAGE = 100;
const REFRESH_MS = 5000;

export function HistoryPage({ bench }: { readonly bench?: string }): ReactElement {
  useTitle('History');
  const [limit, setLimit] = useState(PAGE);
  const { benches = [] } = useFetched<Overview>('overview').value ?? {};
  const { value: runs, problem } = useFetched<RunView[]>(withQuery('runs', { bench, limit }), REFRESH_MS);
  return (
    <div className="sheet">
      <header className="row heading">
        <h2>History</h2>
        <select
          aria-label="Bench"
          value={bench ?? ''}
          onChange={({ target }) => goTo({ view: 'history', bench: target.value })}
        >
          <option value="">All benches</option>
          {benches.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </header>
      <Problem text={problem} />
      {runs?.length === 0 && <p className="card empty">No runs.</p>}
      {runs && runs.length > 0 && <RunTable label="History" runs={runs} />}
      {runs?.length === limit && <button onClick={() => setLimit(limit * 2)}>Show older runs</button>}
    </div>
  );
}
