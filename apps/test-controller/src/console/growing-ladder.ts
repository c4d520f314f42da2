import { randomUUID } from 'node:crypto';
import type { LadderChanges, LadderPosition, ViewUpdate } from '@mcx/report-view';

type Part = Exclude<ViewUpdate, { kind: 'amend' }>;

const keyOf = (update: ViewUpdate): string | number => {
  if (update.kind === 'step') return `step ${update.step.key}`;
  if (update.kind === 'omitted') return update.kind;
  return update.kind === 'arrow' ? update.arrow.id : update.id;
};

/** The present state of each step and arrow, so that any page can catch up and no log of changes grows. */
export class GrowingLadder {
  private readonly edition = randomUUID();
  private readonly parts = new Map<string | number, { part: Part; revision: number }>();
  private revision = 0;

  apply(update: ViewUpdate): void {
    const key = keyOf(update);
    const revision = ++this.revision;
    if (update.kind !== 'amend') return void this.parts.set(key, { part: update, revision });
    const { part } = this.parts.get(key) ?? {};
    if (part?.kind !== 'arrow') return;
    this.parts.set(key, { part: { ...part, arrow: { ...part.arrow, ...update.changes } }, revision });
  }

  forget(arrowId: number): void {
    this.parts.delete(arrowId);
  }

  since(position: LadderPosition): LadderChanges {
    const { edition, revision } = this;
    const seen = position.edition === edition ? position.revision : 0;
    const updates = [...this.parts.values()].filter((each) => each.revision > seen).map(({ part }) => part);
    return { edition, revision, updates };
  }
}
