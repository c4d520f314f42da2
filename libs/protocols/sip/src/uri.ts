import { MAX_HEADERS } from './header-block';
import { formatHostPort, type HostPort, readHost, readPort } from './host';
import type { Header } from './message';
import { formatParams, param, type Param } from './params';
import { percentEncode, readDecoded, readEscaped } from './percent';
import { Scanner } from './scanner';

/** User, password and parameters keep their escapes, which matter in a comparison; headers are decoded. */
export interface SipUri extends HostPort {
  scheme: 'sip' | 'sips';
  user?: string;
  password?: string;
  params: Param[];
  headers: Header[];
}

const USER = /[\w.!~*'()%&=+$,;?/-]+/y;
const PASSWORD = /[\w.!~*'()%&=+$,-]+/y;
const PARAM = /[\w.!~*'()%[\]/:&+$-]+/y;
const HEADER = /[\w.!~*'()%[\]/?:+$-]+/y;

export function parseSipUri(text: string): SipUri {
  const scanner = new Scanner(text, 'RFC 3261 19.1.1');
  const scheme = scanner.require(/sips?:/iy, '"sip:" or "sips:"').toLowerCase() === 'sip:' ? 'sip' : 'sips';
  const userInfo = text.includes('@') ? readUserInfo(scanner) : {};
  const uri: SipUri = { scheme, ...userInfo, host: readHost(scanner), params: [], headers: [] };
  if (scanner.accept(':')) uri.port = readPort(scanner);
  while (scanner.accept(';')) {
    const name = readFilled(scanner, PARAM, 'a parameter name');
    uri.params.push(param(name, scanner.accept('=') ? readFilled(scanner, PARAM, 'a value') : undefined));
  }
  if (scanner.accept('?')) {
    do {
      if (uri.headers.length === MAX_HEADERS) throw scanner.error(`more than ${MAX_HEADERS} headers`);
      uri.headers.push(readHeader(scanner));
    } while (scanner.accept('&'));
  }
  if (scanner.next !== undefined) throw scanner.expected('the end of the URI, or an escape');
  return uri;
}

export function formatSipUri(uri: SipUri): string {
  const password = uri.password === undefined ? '' : `:${uri.password}`;
  const userInfo = uri.user === undefined ? '' : `${uri.user}${password}@`;
  const headers = uri.headers.map(({ name, value }) => `${percentEncode(name)}=${percentEncode(value)}`);
  const query = headers.length > 0 ? `?${headers.join('&')}` : '';
  return `${uri.scheme}:${userInfo}${formatHostPort(uri)}${formatParams(uri.params)}${query}`;
}

function readUserInfo(scanner: Scanner): Pick<SipUri, 'user' | 'password'> {
  const user = readFilled(scanner, USER, 'a user');
  const userInfo = scanner.accept(':') ? { user, password: readEscaped(scanner, PASSWORD) } : { user };
  scanner.require(/@/y, '"@" after the user');
  return userInfo;
}

function readHeader(scanner: Scanner): Header {
  const name = readDecoded(scanner, HEADER);
  if (name === '') throw scanner.expected('a header name');
  scanner.require(/=/y, '"=" after the header name');
  return { name, value: readDecoded(scanner, HEADER) };
}

function readFilled(scanner: Scanner, allowed: RegExp, what: string): string {
  const text = readEscaped(scanner, allowed);
  if (text === '') throw scanner.expected(what);
  return text;
}
