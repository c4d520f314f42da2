import { type ArrowView, duration, severityOf } from '@mcx/report-view';
import { type CSSProperties, type KeyboardEvent, memo, type ReactElement, useMemo } from 'react';
import { useReveal } from '../common/reveal';
import { toneOf } from '../common/verdict-badge';
import { lanesOf, laneTitle } from './lanes';

export interface LadderProps {
  readonly arrows: readonly ArrowView[];
  readonly selectedArrow?: number;
  /** The arrows of this step are tinted. */
  readonly selectedStep?: string;
  /** Keeps the newest arrow in view while none is selected. */
  readonly follow?: boolean;
  onSelect(arrow: ArrowView): void;
}

interface RowProps {
  readonly arrow: ArrowView;
  readonly from: number;
  readonly to: number;
  readonly opensStep: boolean;
  readonly inStep: boolean;
  readonly selected: boolean;
  readonly tabStop: boolean;
}

const variables = (values: Record<`--${string}`, number>): CSSProperties => values;

const Row = memo(function Row({ arrow, from, to, opensStep, inStep, selected, tabStop }: RowProps) {
  const { id, label, protocol, atMs, step, count, responseMs, findings } = arrow;
  const severity = severityOf(findings);
  const course = `${protocol} from ${laneTitle(arrow.from)} to ${laneTitle(arrow.to)}`;
  return (
    <div
      role="option"
      className="rung"
      tabIndex={tabStop ? 0 : -1}
      title={label}
      aria-label={[label, from !== to && course, severity].filter(Boolean).join(', ')}
      aria-selected={selected}
      data-arrow={id}
      data-protocol={protocol}
      data-tone={toneOf(severity)}
      data-in-step={inStep || undefined}
      data-opens-step={opensStep || undefined}
      style={variables({ '--left': Math.min(from, to), '--span': Math.abs(from - to) })}
    >
      <span className="rung-step">
        {step === undefined ? arrow.frame : opensStep && step.replace(/^(pre|post)amble/, '$1')}
      </span>
      <span className="rung-time">{(atMs / 1000).toFixed(3)}</span>
      <span className="rung-lanes">
        <span className="rung-label">
          {severity && (severity === 'error' ? '✗ ' : '⚠ ')}
          <span className="isolated">{label}</span>
          {count && <small> ×{count}</small>}
          {responseMs !== undefined && <small> after {duration(responseMs)}</small>}
        </span>
        <span className="rung-line" data-points={from === to ? 'nowhere' : from < to ? 'right' : 'left'} />
      </span>
    </div>
  );
});

const moves: Partial<Record<string, (index: number, count: number) => number>> = {
  ArrowDown: (index) => index + 1,
  ArrowUp: (index) => index - 1,
  Home: () => 0,
  End: (_, count) => count - 1,
  Enter: (index) => index,
  ' ': (index) => index,
};

/** The arrows in the order of their times. Only the rows that change are drawn again as it grows. */
export function Ladder({ arrows, selectedArrow, selectedStep, follow, onSelect }: LadderProps): ReactElement {
  const rows = useMemo(() => arrows.toSorted((a, b) => a.atMs - b.atMs), [arrows]);
  const lanes = useMemo(() => lanesOf(arrows), [arrows]);
  const selected = rows.find(({ id }) => id === selectedArrow);
  const following = follow && !selected && selectedStep === undefined;
  const pane = useReveal<HTMLDivElement>(
    following ? '.rung:last-child' : selected ? '[aria-selected=true]' : '[data-in-step]',
    `${selectedArrow} ${selectedStep} ${following ? rows.length : rows[0]?.id}`,
  );
  const indexOf = (target: EventTarget): number => {
    const id = (target as Element).closest<HTMLElement>('[data-arrow]')?.dataset.arrow;
    return rows.findIndex((arrow) => String(arrow.id) === id);
  };
  const choose = (index: number): void => {
    const arrow = rows[index];
    if (!arrow) return;
    pane.current?.querySelector<HTMLElement>(`[data-arrow="${arrow.id}"]`)?.focus({ preventScroll: true });
    onSelect(arrow);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    choose(move(indexOf(event.target), rows.length));
  };

  return (
    <div className="ladder" ref={pane} style={variables({ '--lanes': lanes.length })}>
      <div className="ladder-head" aria-hidden>
        <span>{rows.some(({ step }) => step !== undefined) ? 'Step' : rows[0]?.frame && 'Frame'}</span>
        <span className="rung-time">Time, s</span>
        <span className="ladder-titles">
          {lanes.map((lane) => (
            <b key={lane}>{laneTitle(lane)}</b>
          ))}
        </span>
      </div>
      <div
        role="listbox"
        aria-label="Ladder"
        onClick={({ target }) => choose(indexOf(target))}
        onKeyDown={onKeyDown}
      >
        {rows.map((arrow, index) => (
          <Row
            key={arrow.id}
            arrow={arrow}
            from={lanes.indexOf(arrow.from)}
            to={lanes.indexOf(arrow.to)}
            opensStep={arrow.step !== rows[index - 1]?.step}
            inStep={selectedStep !== undefined && arrow.step === selectedStep}
            selected={arrow === selected}
            tabStop={arrow === (selected ?? rows[0])}
          />
        ))}
      </div>
    </div>
  );
}
