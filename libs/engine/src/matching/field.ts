/** Why a field's content could not be read. */
export interface FieldDefect {
  readonly reason: string;
  readonly offset: number;
  readonly clause: string;
}

/** A received message as templates see it: a tree of named values, in which names may repeat. */
export interface Field {
  readonly name: string;
  readonly value: string;
  readonly children: readonly Field[];
  readonly defect?: FieldDefect;
  /** Encrypted with a key that is not at hand: only its presence can be judged. */
  readonly opaque?: boolean;
}

export type Scalar = string | number | boolean;

/** Nested lists and missing entries are allowed, so that a view reads like the message's layout. */
export type Fields = Field | undefined | false | readonly Fields[];

function collect(into: Field[], fields: Fields): Field[] {
  if (!fields) return into;
  if ('name' in fields) into.push(fields);
  else for (const each of fields) collect(into, each);
  return into;
}

export const flatten = (fields: Fields): Field[] => collect([], fields);

/** A field, or nothing if it has no value. */
export const field = (name: string, value: Scalar | undefined, ...children: Fields[]): Field | undefined =>
  value === undefined ? undefined : { name, value: String(value), children: flatten(children) };

/** A field that only holds others. */
export const group = (name: string, ...children: Fields[]): Field => ({
  name,
  value: '',
  children: flatten(children),
});

export const unreadable = (name: string, value: string, defect: FieldDefect): Field => ({
  name,
  value,
  children: [],
  defect,
});

export const opaque = (name: string): Field => ({ name, value: '(encrypted)', children: [], opaque: true });

export const childrenNamed = (parent: Field, name: string): Field[] =>
  parent.children.filter((child) => child.name === name);

/** The first field at a path of names. */
export function fieldAt(fields: readonly Field[], ...path: string[]): Field | undefined {
  let found: Field | undefined = group('', fields);
  for (const name of path) found = found?.children.find((child) => child.name === name);
  return found;
}
