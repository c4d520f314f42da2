import { randomBytes } from 'node:crypto';
import { IV_LENGTH, seal, unseal } from './gcm';
import type { NamedKey } from './key-info';
import { refuse } from './refusal';

export const URI_ENCRYPTION_HOST = 'mc1-encryption.3gppnetwork.org';
export const URI_ENCRYPTION_ALGORITHM = '128-aes-gcm';

/** An encrypted URI (TS 33.180 9.3.4.3), cut up but otherwise as sent. */
export interface EncryptedUri {
  value: string;
  ciphertext: string;
  /** What follows the ciphertext in the user part, in order: `iv`, `key-id`, `alg`. */
  fields: { name: string; value: string }[];
  /** Everything after the "@", URI parameters included. */
  host: string;
  /** Whether the ciphertext, IV or key ID uses "-" or "_". */
  urlSafe: boolean;
}

const URL_SAFE = /[-_]/;

/** TS 24.379 6.6.2.3.4 cites the URL-safe alphabet; the approved suite reads only the ordinary one. */
export function encryptUri(uri: string, { name, key }: NamedKey, urlSafe = false): string {
  const encode = (bytes: Buffer) => bytes.toString(urlSafe ? 'base64url' : 'base64');
  let iv = randomBytes(IV_LENGTH);
  // Most IVs read the same in both alphabets, which would leave the sender's choice to chance.
  while (urlSafe && !URL_SAFE.test(encode(iv))) iv = randomBytes(IV_LENGTH);
  const ciphertext = encode(seal(Buffer.from(uri), key, iv));
  return `sip:${ciphertext};iv=${encode(iv)};key-id=${name};alg=${URI_ENCRYPTION_ALGORITHM}@${URI_ENCRYPTION_HOST}`;
}

/** Undefined for a value that does not claim to be encrypted, by its host or by an `iv` field. */
export function parseEncryptedUri(value: string): EncryptedUri | undefined {
  const [, user, host = ''] = /^sip:([^@?]*)@(.*)$/is.exec(value.trim()) ?? [];
  if (user === undefined) return undefined;
  if (!host.toLowerCase().startsWith(URI_ENCRYPTION_HOST) && !/;iv=/i.test(user)) return undefined;
  const [ciphertext = '', ...rest] = user.split(';');
  const fields = rest.map((field) => {
    const [name = '', ...parts] = field.split('=');
    return { name, value: parts.join('=') };
  });
  const encoded = [ciphertext, fieldOf({ fields }, 'iv'), fieldOf({ fields }, 'key-id')];
  return { value, ciphertext, fields, host, urlSafe: URL_SAFE.test(encoded.join('')) };
}

function fieldOf({ fields }: Pick<EncryptedUri, 'fields'>, name: string): string | undefined {
  return fields.find((field) => field.name.toLowerCase() === name)?.value;
}

/** The `key-id`, respelt in ordinary padded base64 like any other key name. */
export function uriKeyName(uri: EncryptedUri): string | undefined {
  const name = fieldOf(uri, 'key-id')?.replaceAll('-', '+').replaceAll('_', '/');
  return name?.padEnd(4 * Math.ceil(name.length / 4), '=');
}

export function decryptUri(uri: EncryptedUri, key: Buffer): string {
  const algorithm = fieldOf(uri, 'alg') ?? URI_ENCRYPTION_ALGORITHM;
  if (algorithm.toLowerCase() !== URI_ENCRYPTION_ALGORITHM) refuse(`unsupported algorithm "${algorithm}"`);
  const iv = eitherBase64(fieldOf(uri, 'iv') ?? refuse('the IV is missing'), 'the IV');
  return unseal(eitherBase64(uri.ciphertext, 'the ciphertext'), key, iv).toString();
}

function eitherBase64(text: string, what: string): Buffer {
  return /^[\w+/-]*={0,2}$/.test(text) ? Buffer.from(text, 'base64') : refuse(`${what} is not base64`);
}
