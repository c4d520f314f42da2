import { parseSip, type SipRequest, topVia } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';

/**
 * The head of a malformed message, if it is a request that can be given a 400: one that has a usable Via and
 * is no ACK. Content-Length is left out, as it may be the fault (RFC 3261 18.3).
 */
export function answerablePart(bytes: Buffer): SipRequest | undefined {
  const [head = ''] = bytes.toString('latin1').split('\r\n\r\n', 1);
  const lines = head.split('\r\n').filter((line) => !/^(content-length|l)[ \t]*:/i.test(line));
  const message = tryDecode(() => parseSip(Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'latin1'))).value;
  if (message?.kind !== 'request' || message.method === 'ACK') return undefined;
  return tryDecode(() => topVia(message)).value && message;
}
