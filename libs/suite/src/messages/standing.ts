import { type Policy, type Rule, rulesOf, type Shape } from '@mcx/engine';
import type { QuirkName, Quirks, Waiver } from '@mcx/parameters';

/** A demand of the approved suite alone. */
export const quirk = (name: QuirkName, rule: Rule): Rule => ({ ...rule, quirk: name });

export const waivable = (name: Waiver, rule: Rule): Rule => ({ ...rule, waiver: name });

/** A rule that has a waiver of its own keeps it. */
export const allWaivable = (name: Waiver, shape: Shape): Shape =>
  Object.fromEntries(
    Object.entries(shape).map(([field, entry]) => [
      field,
      rulesOf(entry).map((rule) => ({ ...rule, waiver: rule.waiver ?? name })),
    ]),
  );

export const policyOf = (quirks: Quirks, waived: readonly Waiver[] = []): Policy => ({
  enforces: (name) => quirks[name as QuirkName],
  waives: (name) => waived.includes(name as Waiver),
});
