import type { Policy, Rule } from '@mcx/engine';
import type { QuirkName, Quirks } from '@mcx/parameters';

/** The stages and protections whose rules are not applied to a client that goes without them. */
export type Waiver =
  | 'sec-agree'
  | 'user-authentication'
  | 'csk'
  | 'end-to-end-keys'
  | 'xml-encryption'
  | 'xml-signatures'
  | 'srtp';

/** A demand of the approved suite alone. */
export const quirk = (name: QuirkName, rule: Rule): Rule => ({ ...rule, quirk: name });

export const waivable = (name: Waiver, rule: Rule): Rule => ({ ...rule, waiver: name });

export const policyOf = (quirks: Quirks, waived: readonly Waiver[] = []): Policy => ({
  enforces: (name) => quirks[name as QuirkName],
  waives: (name) => waived.includes(name as Waiver),
});
