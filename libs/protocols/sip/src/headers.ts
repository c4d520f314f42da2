import { canonicalName, sameName } from './header-names';
import type { Header } from './message';
import { trimSpace } from './scanner';

/** A message, a body part or a parsed URI. */
export interface HasHeaders {
  readonly headers: readonly Header[];
}

type Absent = undefined | false;

/** A name with a value, or with one value per line. An absent entry or value gives no header. */
export type HeaderEntry = readonly [string, string | number | readonly string[] | Absent] | Absent;

/** Their commas do not separate values (RFC 3261 7.3.1 and 25.1). */
const NOT_LISTS = new Set([
  'Authorization',
  'Date',
  'Organization',
  'Proxy-Authenticate',
  'Proxy-Authorization',
  'Retry-After',
  'Server',
  'Subject',
  'User-Agent',
  'WWW-Authenticate',
]);

/** The value of the first line with this name, in any case or in compact form. */
export const header = ({ headers }: HasHeaders, name: string): string | undefined =>
  headers.find((line) => sameName(line.name, name))?.value;

/** The value of each line with this name, unsplit. */
export const headerLines = ({ headers }: HasHeaders, name: string): string[] =>
  headers.filter((line) => sameName(line.name, name)).map((line) => line.value);

/** Every value of a header, whether sent on several lines or separated by commas. */
export function headerList(message: HasHeaders, name: string): string[] {
  const lines = headerLines(message, name);
  if (lines.length === 0 || NOT_LISTS.has(canonicalName(name))) return lines;
  return lines.length === 1 ? splitList(lines[0] ?? '') : lines.flatMap(splitList);
}

/** Whether a list such as Require or Supported holds a token. */
export const hasToken = (message: HasHeaders, name: string, token: string): boolean =>
  headerList(message, name).some((value) => value.toLowerCase() === token.toLowerCase());

/** Splits at the commas outside quotes and angle brackets. Faults are left for each value's parser. */
export function splitList(text: string): string[] {
  if (trimSpace(text) === '') return [];
  const values: string[] = [];
  let start = 0;
  let closer: string | undefined;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (closer === '"' && character === '\\') index++;
    else if (closer) closer = character === closer ? undefined : closer;
    else if (character === '"') closer = '"';
    else if (character === '<') closer = '>';
    else if (character === ',') {
      values.push(text.slice(start, index));
      start = index + 1;
    }
  }
  return [...values, text.slice(start)].map(trimSpace);
}

export function buildHeaders(entries: readonly HeaderEntry[]): Header[] {
  return entries.flatMap((entry) => {
    if (!entry) return [];
    const [name, values] = entry;
    if (values === undefined || values === false) return [];
    return [values].flat().map((value) => ({ name, value: String(value) }));
  });
}

export function removeHeader<T extends HasHeaders>(message: T, name: string): T {
  return { ...message, headers: message.headers.filter((line) => !sameName(line.name, name)) };
}

/** Replaces every line of a header, keeping the place and spelling of the first; a new header goes last. */
export function setHeader<T extends HasHeaders>(
  message: T,
  name: string,
  value: string | number | readonly string[],
): T {
  const first = message.headers.find((line) => sameName(line.name, name));
  const { headers } = removeHeader(message, name);
  const place = first ? message.headers.indexOf(first) : headers.length;
  return {
    ...message,
    headers: headers.toSpliced(place, 0, ...buildHeaders([[first?.name ?? name, value]])),
  };
}

export function addHeaders<T extends HasHeaders>(message: T, entries: readonly HeaderEntry[]): T {
  return { ...message, headers: [...message.headers, ...buildHeaders(entries)] };
}
