import { DecodeError } from '@mcx/wire';
import {
  CR,
  type HeaderBlock,
  LF,
  type LocatedHeader,
  readHeaderBlock,
  readLine,
  withoutOffsets,
  writeHeaderBlock,
  writeLine,
} from './header-block';
import { compactName, sameName } from './header-names';
import { setHeader } from './headers';
import { located } from './located';
import type { SipMessage, SipRequest, SipResponse } from './message';
import { excerpt, Scanner } from './scanner';

type StartLine = Omit<SipRequest, 'headers' | 'body'> | Omit<SipResponse, 'headers' | 'body'>;

export interface Head extends HeaderBlock {
  startLine: StartLine;
}

/** Parses one datagram or framed message. Octets beyond Content-Length are dropped (RFC 3261 18.3). */
export function parseSip(bytes: Buffer): SipMessage {
  const { startLine, headers, bodyStart } = readHead(bytes);
  const available = bytes.length - bodyStart;
  const { length, offset } = contentLength(headers) ?? { length: available, offset: bodyStart };
  if (length > available) {
    const reason = `Content-Length is ${length} but the body has ${available} octets`;
    throw new DecodeError(reason, offset, 'RFC 3261 18.3');
  }
  return {
    ...startLine,
    headers: withoutOffsets(headers),
    body: bytes.subarray(bodyStart, bodyStart + length),
  };
}

/** Writes a message with the Content-Length of its body. `compact` shortens every name that has a short form. */
export function serializeSip(message: SipMessage, { compact = false }: { compact?: boolean } = {}): Buffer {
  const startLine =
    message.kind === 'request'
      ? `${message.method} ${message.uri} SIP/2.0`
      : `SIP/2.0 ${message.status} ${message.reason}`;
  const { headers } = setHeader(message, 'Content-Length', message.body.length);
  const spelt = compact ? headers.map(({ name, value }) => ({ name: compactName(name), value })) : headers;
  return Buffer.concat([Buffer.from(writeLine(startLine) + writeHeaderBlock(spelt)), message.body]);
}

/** Whether a datagram holds no message, only the line ends that clients send to keep a NAT open. */
export const isKeepAlive = (bytes: Buffer): boolean => leadingLineEnds(bytes) === bytes.length;

export function readHead(bytes: Buffer): Head {
  const start = leadingLineEnds(bytes);
  if (!bytes.includes(LF, start)) {
    const reason = `expected a start line ending in CRLF but found ${excerpt(bytes.toString('latin1', start))}`;
    throw new DecodeError(reason, start, 'RFC 3261 7');
  }
  const { text, next } = readLine(bytes, start);
  const parse = /^SIP\//i.test(text) ? parseStatusLine : parseRequestLine;
  return {
    startLine: located<StartLine>('start line', start, () => parse(text)),
    ...readHeaderBlock(bytes, next),
  };
}

export function contentLength(
  headers: readonly LocatedHeader[],
): { length: number; offset: number } | undefined {
  const lines = headers.filter(({ name }) => sameName(name, 'Content-Length'));
  const [first] = lines;
  if (!first) return undefined;
  for (const { value, offset } of lines) {
    const fail = (fault: string) =>
      new DecodeError(`Content-Length ${excerpt(value)} ${fault}`, offset, 'RFC 3261 20.14');
    if (!/^\d+$/.test(value)) throw fail('is not a number');
    if (Number(value) !== Number(first.value)) throw fail('contradicts an earlier one');
  }
  return { length: Number(first.value), offset: first.offset };
}

/** RFC 3261 7.5: line ends before the start line are ignored. */
function leadingLineEnds(bytes: Buffer): number {
  let length = 0;
  while (bytes[length] === CR && bytes[length + 1] === LF) length += 2;
  return length;
}

function parseRequestLine(text: string): StartLine {
  const scanner = new Scanner(text, 'RFC 3261 7.1');
  const method = scanner.token('a method');
  scanner.require(/ /y, 'a space');
  const uri = scanner.require(/[a-z][a-z\d+.-]*:[!-~]+/iy, 'a Request-URI');
  scanner.require(/ /y, 'a space');
  scanner.require(/SIP\/2\.0$/iy, 'SIP/2.0');
  return { kind: 'request', method, uri };
}

function parseStatusLine(text: string): StartLine {
  const scanner = new Scanner(text, 'RFC 3261 7.2');
  scanner.require(/SIP\/2\.0 /iy, 'SIP/2.0 and a space');
  const status = Number(scanner.require(/[1-6]\d\d /y, 'a status code from 100 to 699 and a space'));
  return { kind: 'response', status, reason: text.slice(scanner.position) };
}
