import { sameHost, tryDecode } from '@mcx/wire';
import { canonicalName } from './header-names';
import { normalizeEscapes } from './percent';
import { parseSipUri, type SipUri } from './uri';

/** A URI with one of these never equals a URI without it. */
const SIGNIFICANT_PARAMS = ['transport', 'user', 'ttl', 'method', 'maddr'];

/** Compares by RFC 3261 19.1.4. Other schemes and malformed URIs are equal only to the same text. */
export function sameUri(a: string, b: string): boolean {
  if (a === b) return true;
  const [left, right] = [a, b].map((text) => tryDecode(() => parseSipUri(text)).value);
  if (!left || !right) return false;
  return (
    left.scheme === right.scheme &&
    userInfo(left) === userInfo(right) &&
    sameHost(left.host, right.host) &&
    left.port === right.port &&
    sameParams(paramMap(left), paramMap(right)) &&
    headerSet(left) === headerSet(right)
  );
}

const userInfo = ({ user, password }: SipUri): string =>
  JSON.stringify([user, password].map((part) => part && normalizeEscapes(part)));

const fold = (text: string): string => normalizeEscapes(text).toLowerCase();

const paramMap = ({ params }: SipUri): Map<string, string> =>
  new Map(params.map(({ name, value = '' }) => [fold(name), fold(value)]));

const sameParams = (left: Map<string, string>, right: Map<string, string>): boolean =>
  SIGNIFICANT_PARAMS.every((name) => left.has(name) === right.has(name)) &&
  [...left].every(([name, value]) => (right.get(name) ?? value) === value);

const headerSet = ({ headers }: SipUri): string =>
  JSON.stringify(headers.map(({ name, value }) => `${canonicalName(name)}:${value.toLowerCase()}`).sort());
