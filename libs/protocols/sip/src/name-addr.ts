import { formatParams, type Param, readFinalParams } from './params';
import { quote, Scanner, trimSpace } from './scanner';

/** A value of From, To, Contact, Route, Refer-To and the like. The URI may have any scheme. */
export interface NameAddr {
  displayName?: string;
  uri: string;
  /** Whether the URI stood in angle brackets. Without them, its parameters belong to the header. */
  bracketed: boolean;
  params: Param[];
}

const WORDS_BEFORE_BRACKET = /[\w.!%*+`'~ \t-]+(?=<)/y;
const BRACKETED_URI = /[a-z][a-z\d+.-]*:[^\s<>"]+/iy;
const BARE_URI = /[a-z][a-z\d+.-]*:[^\s<>";,?]+/iy;

export function parseNameAddr(text: string): NameAddr {
  const scanner = new Scanner(text, 'RFC 3261 20.10');
  scanner.skipSpace();
  const displayName =
    scanner.next === '"'
      ? scanner.quotedString()
      : trimSpace(scanner.take(WORDS_BEFORE_BRACKET)) || undefined;
  scanner.skipSpace();
  const bracketed = scanner.accept('<');
  if (!bracketed && displayName !== undefined) throw scanner.expected('"<" after the display name');
  const uri = scanner.require(bracketed ? BRACKETED_URI : BARE_URI, 'a URI');
  if (bracketed) scanner.require(/>/y, '">" after the URI');
  return {
    ...(displayName !== undefined && { displayName }),
    uri,
    bracketed,
    params: readFinalParams(scanner),
  };
}

/** Uses angle brackets unless `bracketed` is false and the value means the same without them. */
export function formatNameAddr(address: Pick<NameAddr, 'uri'> & Partial<NameAddr>): string {
  const { displayName, uri, bracketed = true, params = [] } = address;
  const name = displayName === undefined ? '' : `${quote(displayName)} `;
  const bare = !bracketed && name === '' && !/[;,?]/.test(uri);
  return (bare ? uri : `${name}<${uri}>`) + formatParams(params);
}
