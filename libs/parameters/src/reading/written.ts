import type { Place, Problem } from './config-error';

/** A value as a file has it. A scalar stays text until the schema says what it is: `0011` may be a key. */
export type Written = { readonly at: Place } & (
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'list'; readonly items: readonly Written[] }
  | { readonly kind: 'mapping'; readonly entries: readonly Entry[] }
  | { readonly kind: 'nothing' }
  /** A mistake only if the value is needed: another suite's parameter may be written in any way. */
  | { readonly kind: 'unreadable'; readonly reason: string }
);

export interface Entry {
  readonly key: string;
  readonly at: Place;
  readonly value: Written;
}

/** In a list of parameters, an empty value leaves the default. */
export const textOrNothing = (text: string, at: Place): Written =>
  text === '' ? { kind: 'nothing', at } : { kind: 'text', text, at };

/** What a `.cfg` or CSV file holds, and the lines of it that could not be read. */
export interface ParameterList {
  readonly entries: readonly Entry[];
  readonly problems: readonly Problem[];
}
