import { DecodeError, tryDecode } from '@mcx/wire';
import { readHead } from './codec';
import { sameName } from './header-names';
import { header, headerList, splitList } from './headers';
import type { SipMessage } from './message';
import { type NameAddr, parseNameAddr } from './name-addr';
import { paramValue } from './params';
import { type CSeq, parseCallId, parseCSeq, parseVia, type Via } from './values';

const MANDATORY: Record<string, (value: string, message: SipMessage) => unknown> = {
  Via: (value) => (value === '' ? [value] : splitList(value)).map(parseVia),
  From: parseNameAddr,
  To: parseNameAddr,
  'Call-ID': parseCallId,
  CSeq: checkCSeq,
};

/**
 * Throws a DecodeError for the first of Via, From, To, Call-ID and CSeq that is missing, repeated or malformed.
 * The accessors below cannot fail on a message that has passed.
 *
 * @param bytes what the message was parsed from; the error points at the header's line, or at the empty line
 */
export function checkMandatoryHeaders(message: SipMessage, bytes: Buffer): void {
  const fail = (reason: string, clause: string, index = -1): DecodeError => {
    const { headers, bodyStart } = readHead(bytes);
    return new DecodeError(reason, headers[index]?.offset ?? bodyStart - 2, clause);
  };
  for (const [name, check] of Object.entries(MANDATORY)) {
    let seen = false;
    for (const [index, line] of message.headers.entries()) {
      if (!sameName(line.name, name)) continue;
      if (seen && name !== 'Via') throw fail(`${name} is repeated`, 'RFC 3261 7.3.1', index);
      seen = true;
      const { defect } = tryDecode(() => check(line.value, message));
      if (defect) throw fail(`${name}: ${defect.reason}`, defect.clause, index);
    }
    const clause = message.kind === 'request' ? 'RFC 3261 8.1.1' : 'RFC 3261 8.2.6.2';
    if (!seen) throw fail(`${name} is missing`, clause);
  }
}

function checkCSeq(value: string, message: SipMessage): void {
  const { method } = parseCSeq(value);
  if (message.kind === 'request' && method !== message.method) {
    throw new DecodeError(
      `method ${method} differs from the request's ${message.method}`,
      0,
      'RFC 3261 8.1.1.5',
    );
  }
}

export const topVia = (message: SipMessage): Via => parseVia(headerList(message, 'Via')[0] ?? '');
export const fromOf = (message: SipMessage): NameAddr => parseNameAddr(header(message, 'From') ?? '');
export const toOf = (message: SipMessage): NameAddr => parseNameAddr(header(message, 'To') ?? '');
export const callIdOf = (message: SipMessage): string => parseCallId(header(message, 'Call-ID') ?? '');
export const cseqOf = (message: SipMessage): CSeq => parseCSeq(header(message, 'CSeq') ?? '');
export const branchOf = (message: SipMessage): string | undefined => paramValue(topVia(message), 'branch');
export const fromTagOf = (message: SipMessage): string | undefined => paramValue(fromOf(message), 'tag');
export const toTagOf = (message: SipMessage): string | undefined => paramValue(toOf(message), 'tag');
