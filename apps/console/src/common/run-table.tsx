import type { RunView } from '@mcx/report-view';
import type { ReactElement } from 'react';
import { linkTo } from './place';
import {
  casesOf,
  deviationsOf,
  lengthOf,
  progressOf,
  RunStatus,
  shortId,
  Tallies,
  timeOf,
  ueOf,
} from './run-facts';

export function RunTable({ runs, label }: { runs: readonly RunView[]; label: string }): ReactElement {
  return (
    <div className="card runs">
      <table aria-label={label}>
        <thead>
          <tr>
            {['Run', 'When', 'Bench', 'Cases', 'State', 'Verdicts'].map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {runs.map((run) => (
            <tr key={run.id}>
              <td>
                <a className="run-id" href={linkTo({ run: run.id })}>
                  {shortId(run.id)}
                </a>
              </td>
              <td>
                {timeOf(run.createdAt)}
                {run.startedBy && <small className="isolated">by {run.startedBy}</small>}
              </td>
              <td>
                {ueOf(run)}
                <small>{deviationsOf(run).join(', ')}</small>
              </td>
              <td>{casesOf(run)}</td>
              <td>
                <RunStatus run={run} />
                <small>{run.state === 'running' ? progressOf(run) : lengthOf(run)}</small>
              </td>
              <td>
                <Tallies run={run} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
