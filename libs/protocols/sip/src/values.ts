import { formatHostPort, type HostPort, readHost, readPort } from './host';
import { formatParams, type Param, readFinalParams } from './params';
import { quote, Scanner } from './scanner';

export interface Via extends HostPort {
  /** In upper case, such as UDP or TCP. */
  transport: string;
  params: Param[];
}

export interface CSeq {
  sequence: number;
  method: string;
}

/** Names the reliable provisional response that a PRACK acknowledges. */
export interface RAck extends CSeq {
  responseSequence: number;
}

export interface Warning {
  code: number;
  agent: string;
  text: string;
}

const MAX_SEQUENCE = 2 ** 32 - 1;
const SPACE = /[ \t]+/y;

export function parseVia(text: string): Via {
  const scanner = new Scanner(text, 'RFC 3261 20.42');
  scanner.require(/SIP[ \t]*\/[ \t]*2\.0[ \t]*\/[ \t]*/iy, '"SIP/2.0/"');
  const transport = scanner.token('a transport').toUpperCase();
  scanner.require(SPACE, 'a space before the host');
  const host = readHost(scanner);
  const port = scanner.separator(':') ? { port: readPort(scanner) } : {};
  return { transport, host, ...port, params: readFinalParams(scanner) };
}

export const formatVia = (via: Via): string =>
  `SIP/2.0/${via.transport} ${formatHostPort(via)}${formatParams(via.params)}`;

export const parseCSeq = (text: string): CSeq => readCSeq(new Scanner(text, 'RFC 3261 20.16'));

export const formatCSeq = ({ sequence, method }: CSeq): string => `${sequence} ${method}`;

export function parseRAck(text: string): RAck {
  const scanner = new Scanner(text, 'RFC 3262 7.2');
  const responseSequence = scanner.integer('a response number', MAX_SEQUENCE);
  scanner.require(SPACE, 'a space');
  return { responseSequence, ...readCSeq(scanner) };
}

export const formatRAck = (rack: RAck): string => `${rack.responseSequence} ${formatCSeq(rack)}`;

function readCSeq(scanner: Scanner): CSeq {
  const sequence = scanner.integer('a sequence number', MAX_SEQUENCE);
  scanner.require(SPACE, 'a space');
  const method = scanner.token('a method');
  scanner.end('the value');
  return { sequence, method };
}

export function parseCallId(text: string): string {
  const scanner = new Scanner(text, 'RFC 3261 20.8');
  const word = /[\w.!%*+`'~()<>:\\"/[\]?{}-]+/y;
  scanner.require(word, 'an identifier');
  if (scanner.accept('@')) scanner.require(word, 'a word after "@"');
  scanner.end('the identifier');
  return text;
}

export function parseWarning(value: string): Warning {
  const scanner = new Scanner(value, 'RFC 3261 20.43');
  const code = Number(scanner.require(/\d{3} /y, 'a code of three digits and a space'));
  const agent = scanner.require(/[\w.!%*+`'~:[\]-]+/y, 'an agent');
  scanner.require(SPACE, 'a space');
  const text = scanner.quotedString();
  scanner.end('the value');
  return { code, agent, text };
}

export const formatWarning = ({ code, agent, text }: Warning): string => `${code} ${agent} ${quote(text)}`;
