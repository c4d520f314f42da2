import { type ReactElement, useState } from 'react';

export interface Choice {
  readonly name: string;
  readonly description: string;
  readonly remark?: string;
}

export interface PickerProps {
  /** Such as "cases". */
  readonly noun: string;
  readonly choices: readonly Choice[];
  readonly chosen: readonly string[];
  /** Offers to take all that the filter shows. */
  readonly wholesale?: boolean;
  onChange(chosen: string[]): void;
}

/** A number is a clause, as in `mcx run`: 6.1.1.1 does not find 6.1.1.10. */
const matches = ({ name, description, remark = '' }: Choice, word: string): boolean =>
  /^\d[\d.]*$/.test(word)
    ? name.startsWith(word.replace(/\.?$/, '.'))
    : `${name} ${description} ${remark}`.toLowerCase().includes(word);

export function Picker({ noun, choices, chosen, wholesale, onChange }: PickerProps): ReactElement {
  const [filter, setFilter] = useState('');
  const words = filter.toLowerCase().split(/\s+/);
  const shown = choices.filter((choice) => words.every((word) => matches(choice, word)));
  const set = (some: readonly Choice[], on: boolean): void =>
    onChange(
      choices
        .filter((each) => (some.includes(each) ? on : chosen.includes(each.name)))
        .map(({ name }) => name),
    );
  return (
    <div className="picker">
      <div className="row">
        <input
          type="search"
          aria-label={`Filter ${noun}`}
          placeholder={`Filter ${noun}`}
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
          // Enter would start the run.
          onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
        />
        {wholesale && (
          <button type="button" onClick={() => set(shown, true)}>
            Choose {filter ? 'these' : 'all'} {shown.length}
          </button>
        )}
        <button type="button" disabled={chosen.length === 0} onClick={() => onChange([])}>
          Clear
        </button>
      </div>
      <div className="choices" role="group" aria-label={noun}>
        {shown.map((choice) => (
          <label key={choice.name}>
            <input
              type="checkbox"
              checked={chosen.includes(choice.name)}
              onChange={({ target }) => set([choice], target.checked)}
            />
            <b>{choice.name}</b>
            <span>{choice.description}</span>
            {choice.remark && <small className="muted">{choice.remark}</small>}
          </label>
        ))}
        {shown.length === 0 && <p className="empty">No {noun} match.</p>}
      </div>
    </div>
  );
}
