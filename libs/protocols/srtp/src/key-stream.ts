import { type Cipher, createCipheriv } from 'node:crypto';
import { BLOCK_LENGTH } from './ghash';
import type { SessionKeys } from './key-derivation';

/** A call into OpenSSL costs more than a voice packet's AES, so a steady stream gets several packets' worth at once. */
const PACKETS_AHEAD = 16;

/** The counter mode of GCM under one session key. */
export class KeyStream {
  private readonly aes: Cipher;
  private readonly salt: Buffer;
  private next?: { readonly ssrc: number; readonly octets: number; index: number; made: Buffer };

  constructor({ key, salt }: SessionKeys) {
    this.aes = createCipheriv('aes-128-ecb', key, null);
    this.salt = salt;
  }

  hashSubkey(): Buffer {
    return this.aes.update(Buffer.alloc(BLOCK_LENGTH));
  }

  /** The tag's mask, then at least `length` octets for the text. The caller may overwrite them. */
  of(ssrc: number, index: number, length: number): Buffer {
    const octets = (1 + Math.ceil(length / BLOCK_LENGTH)) * BLOCK_LENGTH;
    let { next } = this;
    if (next?.ssrc !== ssrc || next.index !== index || next.octets !== octets)
      next = this.next = { ssrc, index, octets, made: this.make(ssrc, index, octets, 1) };
    else if (next.made.length === 0) next.made = this.make(ssrc, index, octets, PACKETS_AHEAD);
    const { made } = next;
    next.made = made.subarray(octets);
    next.index++;
    return made.subarray(0, octets);
  }

  /** The nonces of RFC 7714 8.1 and 9.1 agree once the SRTCP index is taken as 48 bits wide. */
  private make(ssrc: number, firstIndex: number, octets: number, packets: number): Buffer {
    const { salt } = this;
    const counters = Buffer.allocUnsafe(octets * packets);
    for (let index = firstIndex, at = 0; at < counters.length; index++) {
      const first = salt.readInt32BE(0) ^ (ssrc >>> 16);
      const second = salt.readInt32BE(4) ^ (ssrc << 16) ^ Math.floor(index / 2 ** 32);
      const third = salt.readInt32BE(8) ^ index;
      for (let block = 1; block <= octets / BLOCK_LENGTH; block++) {
        at = counters.writeInt32BE(first, at);
        at = counters.writeInt32BE(second, at);
        at = counters.writeInt32BE(third, at);
        at = counters.writeInt32BE(block, at);
      }
    }
    return this.aes.update(counters);
  }
}
