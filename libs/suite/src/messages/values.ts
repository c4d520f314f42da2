import { isIP } from 'node:net';
import {
  equals,
  type Field,
  fieldAt,
  holds,
  oneOf,
  present,
  type Rule,
  satisfies,
  showing,
} from '@mcx/engine';
import { sameUri } from '@mcx/sip';
import { sameHost } from '@mcx/wire';
import { UNVERIFIED } from '../views/protection-view';

/** By the comparison rules of RFC 3261 19.1.4. */
export const uri = (expected: string | undefined, clause?: string): Rule =>
  expected === undefined ? present(clause) : satisfies(expected, (value) => sameUri(value, expected), clause);

/** IP addresses are compared by value, so any notation passes. */
export const host = (expected: string | undefined): Rule =>
  expected === undefined ? present() : satisfies(expected, (value) => sameHost(value, expected));

export const addressOrName = (address: string | undefined): Rule =>
  address === undefined
    ? present()
    : satisfies(
        `${address} or a domain name`,
        (value) => sameHost(value, address) || !isIP(value.replace(/^\[|\]$/g, '')),
      );

/** An xs:boolean. */
export const truth = (expected: boolean | undefined): Rule =>
  expected === undefined
    ? oneOf(['true', 'false', 1, 0])
    : { ...oneOf([expected, Number(expected)]), expected: String(expected) };

/** The outcome of a cryptographic check, where the key for it was at hand. */
export const verified = (clause?: string): Rule => ({
  ...oneOf(['valid', UNVERIFIED], clause),
  expected: 'valid',
});

/** Neither the secret nor a wrong guess at it may reach a report. */
export const secret = (expected: string | undefined, name: string): Rule =>
  showing(() => `another ${name}`, { ...equals(expected), expected: `the configured ${name}` });

/** Children of one name whose values at `path` are exactly these, in any order. An unknown value matches any. */
export function exactly(name: string, path: string[], expected: readonly (string | undefined)[]): Rule {
  const itemsOf = ({ children }: Field): (Field | undefined)[] =>
    children.filter((child) => child.name === name).map((child) => fieldAt([child], name, ...path));
  const test = (field: Field): boolean => {
    const items = itemsOf(field);
    const found = (value: string | undefined): boolean =>
      value === undefined || items.some((item) => item?.opaque ?? item?.value === value);
    return items.length === expected.length && expected.every(found);
  };
  const shown = (field: Field): string =>
    itemsOf(field)
      .map((item) => item?.value)
      .join(', ') || `no ${name}`;
  return showing(shown, holds(expected.map((value) => value ?? `an ${name}`).join(', '), test));
}
