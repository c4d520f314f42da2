import { createCipheriv, createDecipheriv } from 'node:crypto';
import { DecodeError } from '@mcx/wire';
import { XmlAlgorithm } from './algorithms';
import { readCipherData, writeCipherData, xenc } from './cipher-data';
import { keyNameOf, type NamedKey } from './key-info';
import { attempt, refuse } from './refusal';
import type { XmlElement } from './tree';

const BLOCK = 8;
/** RFC 3394 2.2.3.1 */
const DEFAULT_IV = Buffer.alloc(BLOCK, 0xa6);

/** TS 33.180 is silent on padding. The approved suite always pads, even a key of whole blocks. */
export type KeyPadding = 'always' | 'when-needed';

const paddingLength = (keyLength: number) => BLOCK - (keyLength % BLOCK);

/** An EncryptedKey element: RFC 3394 under a 256-bit key. Padding is zeros, then their count plus one. */
export function wrapKey(secret: Buffer, wrapping: NamedKey, padding: KeyPadding = 'always'): XmlElement {
  const count = paddingLength(secret.length);
  const padded =
    padding === 'when-needed' && count === BLOCK
      ? secret
      : Buffer.concat([secret, Buffer.alloc(count - 1), Buffer.of(count)]);
  const cipher = createCipheriv('id-aes256-wrap', wrapping.key, DEFAULT_IV);
  const wrapped = Buffer.concat([cipher.update(padded), cipher.final()]);
  return xenc('EncryptedKey', writeCipherData(XmlAlgorithm.aes256KeyWrap, wrapping, wrapped));
}

/** Takes the key's length, since only that tells padding from key. Throws a DecodeError. */
export function unwrapKey(encryptedKey: XmlElement, wrapping: NamedKey, length: number): Buffer {
  const { value, reason } = attempt(() => {
    const named = keyNameOf(encryptedKey) ?? wrapping.name;
    if (named !== wrapping.name) refuse(`it names key "${named}" instead of "${wrapping.name}"`);
    const wrapped = readCipherData(encryptedKey, XmlAlgorithm.aes256KeyWrap);
    if (![length, length + paddingLength(length)].includes(wrapped.length - BLOCK)) {
      refuse(`${wrapped.length} octets are not a wrapped key of ${length}`);
    }
    return unwrap(wrapped, wrapping.key).subarray(0, length);
  });
  if (!value) throw new DecodeError(`EncryptedKey cannot be unwrapped: ${reason}`, 0, 'TS 33.180 9.3.4.2');
  return value;
}

function unwrap(wrapped: Buffer, key: Buffer): Buffer {
  const decipher = createDecipheriv('id-aes256-wrap', key, DEFAULT_IV);
  try {
    return Buffer.concat([decipher.update(wrapped), decipher.final()]);
  } catch {
    return refuse('the integrity check fails: another key, or altered data');
  }
}
