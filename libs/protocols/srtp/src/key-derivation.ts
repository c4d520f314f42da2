import { createCipheriv } from 'node:crypto';

export const KEY_LENGTH = 16;
export const SALT_LENGTH = 12;

export interface SessionKeys {
  readonly key: Buffer;
  readonly salt: Buffer;
}

/** RFC 3711 4.3.1 and 4.3.2. */
const LABELS = { rtp: { key: 0, salt: 2 }, rtcp: { key: 3, salt: 5 } };
const LABEL_OFFSET = 7;

/**
 * The AES-CM derivation of RFC 3711 4.3 at rate 0. It expects a salt of 112 bits, so one of 96 bits
 * gains two zero octets on the right (TS 37.579-5 C.1).
 */
export function deriveSessionKeys(masterKey: Buffer, masterSalt: Buffer, use: 'rtp' | 'rtcp'): SessionKeys {
  const derive = (label: number, length: number): Buffer => {
    const counter = Buffer.alloc(16);
    masterSalt.copy(counter);
    counter.writeUInt8(counter.readUInt8(LABEL_OFFSET) ^ label, LABEL_OFFSET);
    return createCipheriv('aes-128-ctr', masterKey, counter).update(Buffer.alloc(length));
  };
  return { key: derive(LABELS[use].key, KEY_LENGTH), salt: derive(LABELS[use].salt, SALT_LENGTH) };
}
