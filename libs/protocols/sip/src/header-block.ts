import { isUtf8 } from 'node:buffer';
import { DecodeError } from '@mcx/wire';
import type { Header } from './message';
import { excerpt, isToken, trimSpace } from './scanner';

export const CR = 0x0d;
export const LF = 0x0a;
export const CRLF = '\r\n';

export const MAX_HEADERS = 256;
/** A comma may begin another value, which costs as much to judge as another header. */
const MAX_COMMAS = 2048;

export interface LocatedHeader extends Header {
  /** Where the header's first line begins. */
  offset: number;
}

export interface HeaderBlock {
  headers: LocatedHeader[];
  bodyStart: number;
}

export const bareLineFeed = (offset: number): DecodeError =>
  new DecodeError('line ends with LF instead of CRLF', offset, 'RFC 3261 7');

export function readLine(bytes: Buffer, start: number): { text: string; next: number } {
  const feed = bytes.indexOf(LF, start);
  if (feed < 0)
    throw new DecodeError('the empty line after the headers is missing', bytes.length, 'RFC 3261 7');
  if (feed === start || bytes[feed - 1] !== CR) throw bareLineFeed(feed);
  const line = bytes.subarray(start, feed - 1);
  if (line.includes(CR)) throw new DecodeError('CR without LF', start + line.indexOf(CR), 'RFC 3261 7');
  if (!isUtf8(line)) throw new DecodeError('line is not UTF-8', start, 'RFC 3261 7');
  return { text: line.toString(), next: feed + 1 };
}

/** Reads header lines from `start` up to and including the empty line. */
export function readHeaderBlock(bytes: Buffer, start: number): HeaderBlock {
  const headers: LocatedHeader[] = [];
  for (let offset = start, commas = 0; ;) {
    const { text, next } = readLine(bytes, offset);
    if (text === '') return { headers, bodyStart: next };
    for (let at = text.indexOf(','); at >= 0; at = text.indexOf(',', at + 1)) commas++;
    if (commas > MAX_COMMAS)
      throw new DecodeError(`more than ${MAX_COMMAS} commas in the headers`, offset, 'RFC 3261 21.5.7');
    const previous = headers.at(-1);
    if (previous && /^[ \t]/.test(text)) previous.value = unfold(previous.value, trimSpace(text));
    else if (headers.length < MAX_HEADERS) headers.push(parseHeaderLine(text, offset));
    else throw new DecodeError(`more than ${MAX_HEADERS} headers`, offset, 'RFC 3261 21.5.7');
    offset = next;
  }
}

const unfold = (value: string, more: string): string => (value && more ? `${value} ${more}` : value + more);

function parseHeaderLine(text: string, offset: number): LocatedHeader {
  const fail = (fault: string) =>
    new DecodeError(`header line ${excerpt(text)} ${fault}`, offset, 'RFC 3261 7.3.1');
  const colon = text.indexOf(':');
  if (colon < 0) throw fail('has no colon');
  const name = trimSpace(text.slice(0, colon));
  if (!isToken(name) || !text.startsWith(name)) throw fail('does not begin with a name');
  return { name, value: trimSpace(text.slice(colon + 1)), offset };
}

export const withoutOffsets = (headers: readonly LocatedHeader[]): Header[] =>
  headers.map(({ name, value }) => ({ name, value }));

export function writeLine(text: string): string {
  if (/[\r\n]/.test(text)) throw new Error(`SIP line ${excerpt(text)} holds a line break`);
  return text + CRLF;
}

/** The header lines and the empty line after them. */
export const writeHeaderBlock = (headers: readonly Header[]): string =>
  headers.map(({ name, value }) => writeLine(`${name}: ${value}`)).join('') + CRLF;
