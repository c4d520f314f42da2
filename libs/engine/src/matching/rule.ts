import type { Field, Scalar } from './field';

/** Where a rule comes from and how firmly it holds. The rules inside it inherit each of these. */
export interface Standing {
  readonly clause?: string;
  /** Only an approved suite demands this; where the policy does not enforce it, it is a warning. */
  readonly quirk?: string;
  /** Belongs to a stage or protection that a run may leave out. */
  readonly waiver?: string;
  /** A "should": never more than a warning. */
  readonly advisory?: boolean;
}

/** What is expected of the fields of one name. */
export interface Rule extends Standing {
  readonly presence: 'required' | 'optional' | 'forbidden';
  /** `each`: all must pass. `single`: and there is only one. `some`: one must pass, the others are free. */
  readonly occurrences: 'each' | 'single' | 'some';
  readonly expected: string;
  readonly accepts?: (field: Field) => boolean;
  /** What to show as received, where the field's own value would not explain the mismatch. */
  readonly shows?: (field: Field) => string;
  readonly fields?: Shape;
  /** For the children that `fields` does not name. */
  readonly others?: Rule;
}

/** Rules by field name. `undefined` and `false` name a field without judging it. */
export type Shape = Readonly<
  Record<string, Rule | undefined | false | readonly (Rule | undefined | false)[]>
>;

export const present = (clause?: string): Rule => ({
  presence: 'required',
  occurrences: 'each',
  expected: 'present',
  clause,
});

export const absent = (clause?: string): Rule => ({
  ...present(clause),
  presence: 'forbidden',
  expected: 'absent',
});

/** A test of the whole field, children included. */
export const holds = (expected: string, accepts: (field: Field) => boolean, clause?: string): Rule => ({
  presence: 'required',
  occurrences: 'each',
  expected,
  clause,
  accepts,
});

export const satisfies = (expected: string, test: (value: string) => boolean, clause?: string): Rule =>
  holds(expected, ({ value }) => test(value), clause);

/** A value that is not known, as when reading a capture, only has to be there. */
export const equals = (expected: Scalar | undefined, clause?: string): Rule =>
  expected === undefined
    ? present(clause)
    : satisfies(expected === '' ? 'empty' : String(expected), (value) => value === String(expected), clause);

export const equalsIgnoringCase = (expected: string, clause?: string): Rule =>
  satisfies(expected, (value) => value.toLowerCase() === expected.toLowerCase(), clause);

export const oneOf = (choices: readonly Scalar[], clause?: string): Rule =>
  satisfies(choices.join(' or '), (value) => choices.map(String).includes(value), clause);

export const matches = (pattern: RegExp, expected: string, clause?: string): Rule =>
  satisfies(expected, (value) => pattern.test(value), clause);

export const nonEmpty = (clause?: string): Rule => matches(/\S/, 'not empty', clause);

export const between = (low: number, high: number, clause?: string): Rule =>
  satisfies(`${low} to ${high}`, (value) => /^\d+$/.test(value) && +value >= low && +value <= high, clause);

/** A field with these children, and maybe more. */
export const has = (fields: Shape, rule: Rule = present()): Rule => ({ ...rule, fields });

/** A field with these children and no others. */
export const only = (fields: Shape, rule: Rule = present()): Rule => ({ ...rule, fields, others: absent() });

/** A field all of whose children pass one rule, whatever their names. */
export const allOf = (others: Rule): Rule => ({ ...present(), others });

export const optional = (rule: Rule = present()): Rule => ({ ...rule, presence: 'optional' });

/** Required if `due`, forbidden otherwise; free if that is not known. */
export function presentIf(due: boolean | undefined, rule: Rule = present()): Rule {
  if (due === undefined) return optional(rule);
  return due ? rule : absent(rule.clause);
}

export const single = (rule: Rule): Rule => ({ ...rule, occurrences: 'single' });
export const some = (rule: Rule): Rule => ({ ...rule, occurrences: 'some' });
export const showing = (shows: (field: Field) => string, rule: Rule): Rule => ({ ...rule, shows });
export const cite = (clause: string, rule: Rule): Rule => ({ ...rule, clause });
export const advisory = (rule: Rule): Rule => ({ ...rule, advisory: true });
