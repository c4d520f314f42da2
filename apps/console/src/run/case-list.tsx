import { verdictMarks } from '@mcx/report-ui';
import { type ReactElement, useEffect, useRef } from 'react';
import { linkTo } from '../common/place';
import type { RunState } from './use-run';

export function CaseList({ state, shown }: { state: RunState; shown?: string }): ReactElement {
  const { run, running, complete } = state;
  const current = useRef<HTMLAnchorElement>(null);
  useEffect(() => {
    // Not by scrollIntoView, which would move the page too.
    const link = current.current;
    const list = link?.parentElement;
    if (!link || !list) return;
    list.scrollTop = within(list.scrollTop, link.offsetTop, link.offsetHeight, list.clientHeight);
    list.scrollLeft = within(list.scrollLeft, link.offsetLeft, link.offsetWidth, list.clientWidth);
  }, [shown]);
  return (
    <nav className="card case-list" aria-label="Cases">
      {run.caseIds.map((id) => {
        const verdict = run.verdicts[id];
        const conditional = verdict === 'pass' && !run.conformance;
        const pending = running.includes(id) ? 'running' : complete ? 'not run' : 'waiting';
        const mark = verdict ? verdictMarks[verdict] : pending === 'running' ? '▸' : '·';
        return (
          <a
            key={id}
            ref={id === shown ? current : undefined}
            href={linkTo({ run: run.id, case: id })}
            aria-current={id === shown}
            data-tone={conditional ? 'inconclusive' : (verdict ?? pending)}
          >
            <span
              className="verdict"
              role="img"
              aria-label={conditional ? 'conditional pass' : (verdict ?? pending)}
            >
              {conditional ? '~' : mark}
            </span>
            {id}
          </a>
        );
      })}
    </nav>
  );
}

/** The scroll position that shows an item: the present one if it does, or else with the item in the middle. */
const within = (position: number, start: number, size: number, room: number): number =>
  start >= position && start + size <= position + room ? position : start - (room - size) / 2;
