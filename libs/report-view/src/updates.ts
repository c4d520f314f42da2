import type { ArrowView, CaseView, StepView } from './case-view';

/** One change to a growing case. Plain JSON, so it can be streamed to a browser. */
export type ViewUpdate =
  | { readonly kind: 'step'; readonly step: StepView }
  | { readonly kind: 'arrow'; readonly arrow: ArrowView }
  | { readonly kind: 'amend'; readonly id: number; readonly changes: Partial<ArrowView> }
  | { readonly kind: 'omitted'; readonly count: number };

export const emptyCaseView: CaseView = { steps: [], arrows: [], omitted: 0 };

/** A new view, in which the untouched steps and arrows keep their identity. Replaying a stream is harmless. */
export function applyUpdates(view: CaseView, updates: readonly ViewUpdate[]): CaseView {
  const steps = new Map(view.steps.map((step) => [step.key, step]));
  const arrows = [...view.arrows];
  let { omitted } = view;
  for (const update of updates) {
    if (update.kind === 'step') steps.set(update.step.key, update.step);
    else if (update.kind === 'arrow') arrows[update.arrow.id] = update.arrow;
    else if (update.kind === 'omitted') omitted = update.count;
    else {
      const arrow = arrows[update.id];
      if (arrow) arrows[update.id] = { ...arrow, ...update.changes };
    }
  }
  return { steps: [...steps.values()], arrows, omitted };
}
