import { type Cipher, createCipheriv } from 'node:crypto';
import { BLOCK_LENGTH, Ghash, xorInto } from './ghash';
import type { SessionKeys } from './key-derivation';

export const TAG_LENGTH = 16;

/**
 * AEAD_AES_128_GCM under one session key (NIST SP 800-38D 7). Node's own GCM needs a new OpenSSL context for each
 * nonce, which costs several times as much as a voice packet does here, where one AES context serves them all.
 */
export class SessionCipher {
  private readonly aes: Cipher;
  private readonly salt: Buffer;
  private ghash?: Ghash;

  constructor({ key, salt }: SessionKeys) {
    this.aes = createCipheriv('aes-128-ecb', key, null);
    this.salt = salt;
  }

  seal(
    ssrc: number,
    index: number,
    associated: Buffer,
    plaintext: Buffer,
  ): [ciphertext: Buffer, tag: Buffer] {
    const stream = this.keyStream(ssrc, index, plaintext.length);
    const ciphertext = xorInto(stream.subarray(TAG_LENGTH, TAG_LENGTH + plaintext.length), plaintext);
    return [ciphertext, this.tagOf(stream, associated, ciphertext)];
  }

  /** The plaintext of ciphertext and tag, or undefined if the tag is wrong. */
  open(ssrc: number, index: number, associated: Buffer, sealed: Buffer): Buffer | undefined {
    const length = sealed.length - TAG_LENGTH;
    if (length < 0) return undefined;
    const ciphertext = sealed.subarray(0, length);
    const stream = this.keyStream(ssrc, index, length);
    const difference = xorInto(this.tagOf(stream, associated, ciphertext), sealed, length);
    if (difference.reduce((any, octet) => any | octet) !== 0) return undefined;
    return xorInto(stream.subarray(TAG_LENGTH, TAG_LENGTH + length), ciphertext);
  }

  private tagOf(stream: Buffer, associated: Buffer, ciphertext: Buffer): Buffer {
    this.ghash ??= new Ghash(this.aes.update(Buffer.alloc(BLOCK_LENGTH)));
    return xorInto(stream.subarray(0, TAG_LENGTH), this.ghash.of(associated, ciphertext));
  }

  /**
   * The tag's mask, then at least `length` octets for the text. The nonces of RFC 7714 8.1 and 9.1 agree once the
   * SRTCP index is taken as 48 bits wide.
   */
  private keyStream(ssrc: number, index: number, length: number): Buffer {
    const { salt } = this;
    const first = salt.readInt32BE(0) ^ (ssrc >>> 16);
    const second = salt.readInt32BE(4) ^ (ssrc << 16) ^ Math.floor(index / 2 ** 32);
    const third = salt.readInt32BE(8) ^ index;
    const blocks = 1 + Math.ceil(length / BLOCK_LENGTH);
    const counters = Buffer.allocUnsafe(blocks * BLOCK_LENGTH);
    for (let block = 0, at = 0; block < blocks; block++) {
      at = counters.writeInt32BE(first, at);
      at = counters.writeInt32BE(second, at);
      at = counters.writeInt32BE(third, at);
      at = counters.writeInt32BE(block + 1, at);
    }
    return this.aes.update(counters);
  }
}
