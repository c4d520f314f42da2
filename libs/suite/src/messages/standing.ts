import type { Policy, Rule } from '@mcx/engine';
import type { QuirkName, Quirks, Waiver } from '@mcx/parameters';

/** A demand of the approved suite alone. */
export const quirk = (name: QuirkName, rule: Rule): Rule => ({ ...rule, quirk: name });

export const waivable = (name: Waiver, rule: Rule): Rule => ({ ...rule, waiver: name });

export const policyOf = (quirks: Quirks, waived: readonly Waiver[] = []): Policy => ({
  enforces: (name) => quirks[name as QuirkName],
  waives: (name) => waived.includes(name as Waiver),
});
