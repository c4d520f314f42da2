import {
  type Digest,
  header,
  headerLines,
  headerList,
  paramValue,
  parseDigest,
  parseNameAddr,
  parseSipUri,
  type SipRequest,
} from '@mcx/sip';
import { tryDecode } from '@mcx/wire';

/** In seconds: what a UE asks for (TS 24.229 5.1.1.2.1), and the most that it is given. */
const MAX_REGISTRATION = 600_000;

export interface RequestedContact {
  /** A SIP URI, or `*`. */
  readonly uri: string;
  /** As granted. */
  readonly expires: number;
}

/** The Authorization for this realm, else the first that can be read. */
export function credentialsOf(request: SipRequest, realm: string): Digest | undefined {
  const all = headerLines(request, 'Authorization').flatMap(
    (text) => tryDecode(() => parseDigest(text)).value ?? [],
  );
  return all.find((digest) => paramValue(digest, 'realm') === realm) ?? all[0];
}

/** Undefined if a Contact is unusable (RFC 3261 10.3). */
export function contactsOf(request: SipRequest): RequestedContact[] | undefined {
  const fallback = secondsOf(header(request, 'Expires')) ?? MAX_REGISTRATION;
  const read = (text: string): RequestedContact => {
    if (text === '*' && fallback === 0) return { uri: text, expires: 0 };
    const contact = parseNameAddr(text);
    parseSipUri(contact.uri);
    const expires = secondsOf(paramValue(contact, 'expires')) ?? fallback;
    return { uri: contact.uri, expires: Math.min(expires, MAX_REGISTRATION) };
  };
  return tryDecode(() => headerList(request, 'Contact').map(read)).value;
}

export const secondsOf = (text = ''): number | undefined => (/^\d+$/.test(text) ? Number(text) : undefined);
