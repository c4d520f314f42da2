import { createCipheriv, createDecipheriv, createSecretKey, type KeyObject } from 'node:crypto';
import { SALT_LENGTH, type SessionKeys } from './key-derivation';

export const TAG_LENGTH = 16;

/** AEAD_AES_128_GCM under one session key. */
export class SessionCipher {
  private readonly key: KeyObject;
  private readonly salt: Buffer;
  private readonly iv = Buffer.alloc(SALT_LENGTH);

  constructor({ key, salt }: SessionKeys) {
    this.key = createSecretKey(key);
    this.salt = salt;
  }

  seal(
    ssrc: number,
    index: number,
    associated: Buffer,
    plaintext: Buffer,
  ): [ciphertext: Buffer, tag: Buffer] {
    const cipher = createCipheriv('aes-128-gcm', this.key, this.ivFor(ssrc, index)).setAAD(associated);
    const ciphertext = cipher.update(plaintext);
    cipher.final();
    return [ciphertext, cipher.getAuthTag()];
  }

  /** The plaintext of ciphertext and tag, or undefined if the tag is wrong. */
  open(ssrc: number, index: number, associated: Buffer, sealed: Buffer): Buffer | undefined {
    const decipher = createDecipheriv('aes-128-gcm', this.key, this.ivFor(ssrc, index));
    decipher.setAAD(associated).setAuthTag(sealed.subarray(-TAG_LENGTH));
    const plaintext = decipher.update(sealed.subarray(0, -TAG_LENGTH));
    try {
      decipher.final();
      return plaintext;
    } catch {
      return undefined;
    }
  }

  /** RFC 7714 8.1 and 9.1 agree once the SRTCP index is taken as 48 bits wide. */
  private ivFor(ssrc: number, index: number): Buffer {
    const { iv, salt } = this;
    iv.writeUInt16BE(0, 0);
    iv.writeUInt32BE(ssrc, 2);
    iv.writeUIntBE(index, 6, 6);
    for (let at = 0; at < SALT_LENGTH; at += 4)
      iv.writeInt32BE(iv.readInt32BE(at) ^ salt.readInt32BE(at), at);
    return iv;
  }
}
