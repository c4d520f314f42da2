import { type Field, field, type Fields, unreadable } from '@mcx/engine';
import type { Param } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';

/** A field whose children come from a parser. If that rejects the text, the field is unreadable. */
export function parsed(name: string, text: string, read: (text: string) => Fields): Field | undefined {
  const { value, defect } = tryDecode(() => read(text));
  return defect ? unreadable(name, text, defect) : field(name, text, value);
}

export const parameterFields = (params: readonly Pick<Param, 'name' | 'value'>[]): Fields =>
  params.map(({ name, value }) => field(name.toLowerCase(), value ?? ''));

export const hexOf = (value: number, octets: number): string =>
  `0x${value
    .toString(16)
    .toUpperCase()
    .padStart(octets * 2, '0')}`;
