import type { PromptView } from '@mcx/report-view';
import { type ReactElement, useEffect, useState } from 'react';
import { Problem, useAction } from '../common/action';
import { post, runPath } from '../lab/client';

/** A prompt may go by itself, and a key or a tap that was meant for it must not answer the next. */
const SETTLE_MS = 400;

interface Option {
  readonly key: string;
  readonly answer: string;
  readonly label: string;
  readonly main?: boolean;
}

const optionsOf = ({ type, needsConfirmation }: PromptView): Option[] =>
  type === 'check'
    ? [
        { key: 'y', answer: 'yes', label: 'Yes', main: true },
        { key: 'n', answer: 'no', label: 'No', main: true },
        { key: 'c', answer: 'cannot', label: 'Cannot tell' },
      ]
    : [
        needsConfirmation
          ? { key: 'd', answer: 'done', label: 'Done', main: true }
          : { key: 'd', answer: 'done', label: 'Done, but nothing happens' },
        { key: 'c', answer: 'cannot', label: 'Cannot do that' },
      ];

const hintOf = ({ type, needsConfirmation }: PromptView): string =>
  type === 'check'
    ? 'Look at the device'
    : `Do this on the device${needsConfirmation ? '' : '; the case goes on when the UE sends'}`;

const isShortcut = ({ repeat, ctrlKey, metaKey, altKey, target }: KeyboardEvent): boolean =>
  !(repeat || ctrlKey || metaKey || altKey) &&
  !(target as Element).matches('select, input:not([type=checkbox])');

function Prompt({ runId, prompt }: { runId: string; prompt: PromptView }): ReactElement {
  const [settled, setSettled] = useState(false);
  const [answered, setAnswered] = useState(false);
  const { busy, problem, attempt } = useAction();
  const options = optionsOf(prompt);
  const ready = settled && !busy && !answered;
  const give = ({ answer }: Option): void =>
    attempt(() =>
      post(runPath(runId, '/answer'), { promptId: prompt.promptId, answer }).then(() => setAnswered(true)),
    );
  useEffect(() => {
    const timer = setTimeout(() => setSettled(true), SETTLE_MS);
    return () => clearTimeout(timer);
  }, []);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const option = options.find(({ key }) => key === event.key.toLowerCase());
      if (option && ready && isShortcut(event)) give(option);
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  });
  return (
    <>
      <div>
        <small className="muted">
          {prompt.caseId} · {hintOf(prompt)}
        </small>
        <p className="prompt-text isolated">{prompt.text}</p>
        <Problem text={problem} />
      </div>
      <div className="row">
        {options.map((option) => (
          <button
            key={option.key}
            className={option.main ? 'primary' : undefined}
            disabled={!ready}
            aria-keyshortcuts={option.key}
            onClick={() => give(option)}
          >
            {option.label} <kbd aria-hidden>{option.key.toUpperCase()}</kbd>
          </button>
        ))}
      </div>
    </>
  );
}

/** One prompt at a time, so that a key has one meaning. The panel keeps its place in between. */
export function PromptPanel({ runId, prompt }: { runId: string; prompt?: PromptView }): ReactElement {
  return (
    <section className="prompt card" aria-label="Prompt" aria-live="assertive" data-open={Boolean(prompt)}>
      {prompt ? (
        <Prompt key={prompt.promptId} runId={runId} prompt={prompt} />
      ) : (
        <p className="muted">Nothing for you to do at the moment.</p>
      )}
    </section>
  );
}
