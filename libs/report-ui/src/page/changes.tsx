import { type CaseChange, type Comparison, counted, type Verdict } from '@mcx/report-view';
import type { ReactElement } from 'react';
import { FindingTable } from '../common/finding-table';
import { VerdictBadge } from '../common/verdict-badge';
import { hrefOf } from './route';

const tones: Record<CaseChange['kind'], Verdict> = {
  broken: 'fail',
  changed: 'inconclusive',
  fixed: 'pass',
  added: 'not-applicable',
  missing: 'not-applicable',
};

export interface ChangesProps {
  readonly comparison: Comparison;
  readonly conformance: boolean;
}

export function Changes({ comparison, conformance }: ChangesProps): ReactElement {
  const { against, setupChanges, changes, unchanged } = comparison;
  return (
    <section className="sheet changes" aria-label="Changes">
      <h2>
        Against {against}: {counted(changes.length, 'case')} changed, {unchanged} did not
      </h2>
      {setupChanges.map((change) => (
        <p key={change} className="caveat">
          The set-up differs. {change}
        </p>
      ))}
      {changes.map(({ id, title, kind, before, after, appeared, vanished }) => (
        <article key={id} className="outcome card" data-tone={tones[kind]}>
          <h3>
            <span className="verdict">{kind}</span> {after ? <a href={hrefOf({ case: id })}>{id}</a> : id}{' '}
            <span>{title}</span>
          </h3>
          <p>
            {before ?? 'not run'} →{' '}
            {after ? <VerdictBadge verdict={after} conformance={conformance} /> : 'not run'}
          </p>
          {appeared.length > 0 && <h4>New</h4>}
          <FindingTable findings={appeared} hrefOf={({ step, frame }) => hrefOf({ case: id, step, frame })} />
          {vanished.length > 0 && <h4>Gone</h4>}
          <div className="vanished">
            <FindingTable findings={vanished} />
          </div>
        </article>
      ))}
    </section>
  );
}
