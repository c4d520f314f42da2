import { createCipheriv, createDecipheriv } from 'node:crypto';
import { refuse } from './refusal';

export const IV_LENGTH = 12;
const TAG_LENGTH = 16;

/** AES-128-GCM without associated data; the tag follows the ciphertext. */
export function seal(plaintext: Buffer, key: Buffer, iv: Buffer): Buffer {
  const cipher = createCipheriv('aes-128-gcm', key, iv);
  return Buffer.concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
}

export function unseal(sealed: Buffer, key: Buffer, iv: Buffer): Buffer {
  if (sealed.length < TAG_LENGTH) refuse(`the ciphertext is too short to hold a ${TAG_LENGTH}-octet tag`);
  if (iv.length !== IV_LENGTH) refuse(`the IV has ${iv.length} octets instead of ${IV_LENGTH}`);
  try {
    const decipher = createDecipheriv('aes-128-gcm', key, iv).setAuthTag(sealed.subarray(-TAG_LENGTH));
    return Buffer.concat([decipher.update(sealed.subarray(0, -TAG_LENGTH)), decipher.final()]);
  } catch {
    return refuse('the authentication tag does not match: another key, or altered data');
  }
}
