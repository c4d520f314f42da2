import { duration, type StepView } from '@mcx/report-view';
import { Fragment, type ReactElement } from 'react';
import { useReveal } from '../common/reveal';
import { verdictMarks } from '../common/verdict-badge';

export interface StepListProps {
  readonly steps: readonly StepView[];
  /** By step key; see `responseTimes`. */
  readonly responseTimes: ReadonlyMap<string, number>;
  readonly selected?: string;
  hrefOf(step: StepView): string;
}

const phaseTitles = { preamble: 'Preamble', body: 'Test body', postamble: 'Postamble' };

export function StepList({ steps, responseTimes, selected, hrefOf }: StepListProps): ReactElement {
  const pane = useReveal<HTMLElement>(
    selected === undefined ? '[aria-busy=true]' : '[aria-current=true]',
    selected ?? steps.length,
  );
  return (
    <nav className="steps card" aria-label="Steps" ref={pane}>
      {steps.map((step, index) => {
        const { key, phase, label, title, verdict, durationMs } = step;
        const responseMs = responseTimes.get(key);
        return (
          <Fragment key={key}>
            {phase !== steps[index - 1]?.phase && (
              <h3>
                {phaseTitles[phase]} <span>UE response</span>
              </h3>
            )}
            <a
              href={hrefOf(step)}
              aria-current={key === selected}
              aria-busy={durationMs === undefined}
              data-tone={verdict}
            >
              <span className="verdict" role="img" aria-label={verdict ?? 'no verdict'}>
                {durationMs === undefined ? '…' : verdict && verdictMarks[verdict]}
              </span>
              <span>
                <b>{label}</b> {title}
              </span>
              <small className="muted">{responseMs !== undefined && duration(responseMs)}</small>
            </a>
          </Fragment>
        );
      })}
    </nav>
  );
}
