import { Ghash, xorInto } from './ghash';
import type { SessionKeys } from './key-derivation';
import { KeyStream } from './key-stream';

export const TAG_LENGTH = 16;

/**
 * AEAD_AES_128_GCM under one session key (NIST SP 800-38D 7). Node's own GCM needs a new OpenSSL context for each
 * nonce, which costs several times as much as a voice packet does here, where one AES context serves them all.
 */
export class SessionCipher {
  private readonly keyStream: KeyStream;
  private ghash?: Ghash;

  constructor(keys: SessionKeys) {
    this.keyStream = new KeyStream(keys);
  }

  seal(
    ssrc: number,
    index: number,
    associated: Buffer,
    plaintext: Buffer,
  ): [ciphertext: Buffer, tag: Buffer] {
    const stream = this.keyStream.of(ssrc, index, plaintext.length);
    const ciphertext = xorInto(stream.subarray(TAG_LENGTH, TAG_LENGTH + plaintext.length), plaintext);
    return [ciphertext, this.tagOf(stream, associated, ciphertext)];
  }

  /** The plaintext of ciphertext and tag, or undefined if the tag is wrong. */
  open(ssrc: number, index: number, associated: Buffer, sealed: Buffer): Buffer | undefined {
    const length = sealed.length - TAG_LENGTH;
    if (length < 0) return undefined;
    const ciphertext = sealed.subarray(0, length);
    const stream = this.keyStream.of(ssrc, index, length);
    const difference = xorInto(this.tagOf(stream, associated, ciphertext), sealed, length);
    if (difference.reduce((any, octet) => any | octet) !== 0) return undefined;
    return xorInto(stream.subarray(TAG_LENGTH, TAG_LENGTH + length), ciphertext);
  }

  private tagOf(stream: Buffer, associated: Buffer, ciphertext: Buffer): Buffer {
    this.ghash ??= new Ghash(this.keyStream.hashSubkey());
    return xorInto(stream.subarray(0, TAG_LENGTH), this.ghash.of(associated, ciphertext));
  }
}
