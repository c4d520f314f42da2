import { type ArrowView, type CaseView, counted, responseTimes, severityOf } from '@mcx/report-view';
import { type ReactElement, useMemo, useState } from 'react';
import { Ladder } from './ladder';
import { MessagePanel } from './message-panel';
import { StepList } from './step-list';

/** With nothing in it, the first failure is shown. */
export interface Selection {
  readonly step?: string;
  readonly arrow?: number;
}

export interface CaseDetailProps {
  readonly view: CaseView;
  readonly selection: Selection;
  /** The case is still running. */
  readonly live?: boolean;
  /** Steps are links, so following one must lead to that selection. */
  hrefOf(selection: Selection): string;
  onSelect(selection: Selection): void;
}

function arrowFor({ arrows }: CaseView, { step, arrow }: Selection): ArrowView | undefined {
  if (arrow !== undefined) return arrows[arrow];
  const candidates = arrows.filter((each) => step === undefined || each.step === step);
  const failure = candidates.find(({ findings }) => severityOf(findings) === 'error');
  if (failure || step === undefined) return failure;
  const messages = candidates.filter(({ message }) => message);
  return messages.find(({ from }) => from === 'ue') ?? messages.at(-1) ?? candidates[0];
}

/** The steps, the ladder and the chosen message, side by side. */
export function CaseDetail({ view, selection, live, hrefOf, onSelect }: CaseDetailProps): ReactElement {
  const [wantsPreamble, setWantsPreamble] = useState(false);
  const arrow = arrowFor(view, selection);
  const step = arrow?.step ?? selection.step;
  const times = useMemo(() => responseTimes(view.arrows), [view.arrows]);
  const preamble = useMemo(
    () => new Set(view.steps.filter(({ phase }) => phase === 'preamble').map(({ key }) => key)),
    [view.steps],
  );
  const rest = useMemo(
    () => view.arrows.filter((each) => !preamble.has(each.step ?? '')),
    [view.arrows, preamble],
  );
  const needsPreamble = preamble.size === view.steps.length || preamble.has(step ?? '');
  const preambleArrows = view.arrows.length - rest.length;

  return (
    <div className="case-detail" data-steps={view.steps.length > 0}>
      {view.steps.length > 0 && (
        <StepList
          steps={view.steps}
          responseTimes={times}
          selected={step}
          hrefOf={({ key }) => hrefOf({ step: key })}
        />
      )}
      <section className="ladder-pane card">
        <Ladder
          arrows={wantsPreamble || needsPreamble ? view.arrows : rest}
          selectedArrow={arrow?.id}
          selectedStep={step}
          follow={live}
          onSelect={({ id }) => onSelect({ arrow: id })}
        />
        {preambleArrows > 0 && !needsPreamble && (
          <label className="ladder-note screen-only">
            <input
              type="checkbox"
              checked={wantsPreamble}
              onChange={({ target }) => setWantsPreamble(target.checked)}
            />{' '}
            Show the preamble ({counted(preambleArrows, 'arrow')})
          </label>
        )}
        {view.omitted > 0 && (
          <p className="ladder-note">Left out to keep the report small: {counted(view.omitted, 'arrow')}.</p>
        )}
      </section>
      <MessagePanel arrow={arrow} />
    </div>
  );
}
