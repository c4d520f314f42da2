import { createHash } from 'node:crypto';
import type { SipRequest } from './message';
import { formatParam, type HasParams, type Param, paramValue, readParam } from './params';
import { Scanner } from './scanner';

/** A challenge (WWW-Authenticate) or credentials (Authorization). */
export interface Digest {
  scheme: string;
  params: Param[];
}

export interface DigestInput {
  username: string;
  realm: string;
  /** For AKAv1-MD5 the octets of RES, zeros included, or none when `auts` is sent (RFC 3310 3.3, 3.4). */
  password: Buffer;
  method: string;
  uri: string;
  nonce: string;
  qop?: string;
  nc?: string;
  cnonce?: string;
  /** Covered only when `qop` is auth-int. */
  body?: Buffer;
}

/** Parameters in the order to send them; an undefined one is left out. */
export type DigestFields = Record<string, string | undefined>;

export function parseDigest(text: string): Digest {
  const scanner = new Scanner(text);
  const scheme = scanner.token('an authentication scheme');
  scanner.require(/[ \t]+/y, 'a space after the scheme');
  const params: Param[] = [];
  do params.push(readParam(scanner));
  while (scanner.separator(','));
  scanner.end('the parameters, or a comma');
  return { scheme, params };
}

const formatDigest = ({ scheme, params }: Digest): string =>
  `${scheme} ${params.map(formatParam).join(', ')}`;

/** A WWW-Authenticate value, quoted as RFC 3261 25.1 requires. */
export const digestChallenge = (fields: DigestFields): string => formatFields(fields, ['algorithm', 'stale']);

/** An Authorization value. Unlike in a challenge, `qop` is not quoted. */
export const digestCredentials = (fields: DigestFields): string =>
  formatFields(fields, ['algorithm', 'qop', 'nc']);

function formatFields(fields: DigestFields, unquoted: string[]): string {
  const params = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : [{ name, value, quoted: !unquoted.includes(name) }],
  );
  return formatDigest({ scheme: 'Digest', params });
}

/** The `response` parameter for MD5 and AKAv1-MD5 (RFC 2617 3.2.2.1). */
export function digestResponse(input: DigestInput): string {
  const { username, realm, password, method, uri, nonce, qop, nc = '', cnonce = '', body = '' } = input;
  const secret = md5(username, realm, password);
  const request = qop?.toLowerCase() === 'auth-int' ? md5(method, uri, md5(body)) : md5(method, uri);
  return qop === undefined ? md5(secret, nonce, request) : md5(secret, nonce, nc, cnonce, qop, request);
}

/** The `response` that goes with the other parameters of these credentials. It does not judge those. */
export function expectedDigestResponse(
  credentials: HasParams,
  request: SipRequest,
  password: Buffer,
): string {
  const field = (name: string) => paramValue(credentials, name) ?? '';
  return digestResponse({
    username: field('username'),
    realm: field('realm'),
    password,
    method: request.method,
    uri: field('uri'),
    nonce: field('nonce'),
    qop: paramValue(credentials, 'qop'),
    nc: field('nc'),
    cnonce: field('cnonce'),
    body: request.body,
  });
}

/** The hash of the fields joined by colons. */
function md5(first: string | Buffer, ...others: (string | Buffer)[]): string {
  const hash = createHash('md5').update(first);
  for (const field of others) hash.update(':').update(field);
  return hash.digest('hex');
}
