import { quote, Scanner, trimSpace } from './scanner';

/** One parameter as sent. A quoted value is held without its quotes and escapes. */
export interface Param {
  name: string;
  value?: string;
  quoted: boolean;
}

export interface HasParams {
  readonly params: readonly Param[];
}

/** A value such as `presence;id=1`, `1800;refresher=uac`, `*;require` or `multipart/mixed;boundary=x`. */
export interface Parameterized {
  value: string;
  params: Param[];
}

/** Wider than a token, so that addresses pass and a value that lacks its quotes can still be judged. */
const BARE_VALUE = /[^ \t;,"<>]+/y;

export const param = (name: string, value?: string | number): Param =>
  value === undefined ? { name, quoted: false } : { name, value: String(value), quoted: false };

export const quotedParam = (name: string, value: string): Param => ({ name, value, quoted: true });

/** The first parameter with this name, in any case. */
export const findParam = ({ params }: HasParams, name: string): Param | undefined =>
  params.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase());

export const paramValue = (holder: HasParams, name: string): string | undefined =>
  findParam(holder, name)?.value;

export const hasParam = (holder: HasParams, name: string): boolean => findParam(holder, name) !== undefined;

export function readParam(scanner: Scanner): Param {
  const name = scanner.token('a parameter name');
  if (!scanner.separator('=')) return param(name);
  if (scanner.next === '"') return quotedParam(name, scanner.quotedString());
  return param(name, scanner.require(BARE_VALUE, `a value of ${name}`));
}

/** Reads the `;name=value` pairs that end a header value. */
export function readFinalParams(scanner: Scanner): Param[] {
  const params: Param[] = [];
  while (scanner.separator(';')) params.push(readParam(scanner));
  scanner.end('the value');
  return params;
}

export function formatParam({ name, value, quoted }: Param): string {
  return value === undefined ? name : `${name}=${quoted ? quote(value) : value}`;
}

export const formatParams = (params: readonly Param[]): string =>
  params.map((each) => `;${formatParam(each)}`).join('');

export function parseParameterized(text: string): Parameterized {
  const scanner = new Scanner(text);
  scanner.skipSpace();
  const value = trimSpace(scanner.require(/[^;,]+/y, 'a value'));
  return { value, params: readFinalParams(scanner) };
}

export const formatParameterized = ({ value, params }: Parameterized): string => value + formatParams(params);
