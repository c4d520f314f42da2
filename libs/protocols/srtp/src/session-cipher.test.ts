import { createCipheriv } from 'node:crypto';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SessionCipher } from './session-cipher';

const octets = (minLength: number, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength, size: 'max' }).map((bytes) => Buffer.from(bytes));

const packet = fc.record({
  key: octets(16),
  salt: octets(12),
  ssrc: fc.nat(2 ** 32 - 1),
  index: fc.bigInt(0n, 2n ** 48n - 1n).map(Number),
  associated: octets(0, 80),
  plaintext: octets(0, 300),
});
const options = { seed: 7714, numRuns: 200 };

function sealedByOpenSsl({ key, salt }, ssrc: number, index: number, associated: Buffer, plaintext: Buffer) {
  const position = Buffer.alloc(12);
  position.writeUIntBE(index, position.writeUInt32BE(ssrc, 2), 6);
  const nonce = position.map((octet, at) => octet ^ salt[at]);
  const gcm = createCipheriv('aes-128-gcm', key, nonce).setAAD(associated);
  return Buffer.concat([gcm.update(plaintext), gcm.final(), gcm.getAuthTag()]);
}

describe('SessionCipher', () => {
  it("agrees with OpenSSL's GCM", () => {
    const property = fc.property(packet, ({ key, salt, ssrc, index, associated, plaintext }) => {
      const sealed = sealedByOpenSsl({ key, salt }, ssrc, index, associated, plaintext);
      const cipher = new SessionCipher({ key, salt });
      expect(Buffer.concat(cipher.seal(ssrc, index, associated, plaintext)).equals(sealed)).toBe(true);
      expect(cipher.open(ssrc, index, associated, sealed)?.equals(plaintext)).toBe(true);
    });
    fc.assert(property, options);
  });

  it('agrees along a stream with repeats, gaps, other sizes and another talker', () => {
    const keys = { key: Buffer.alloc(16, 1), salt: Buffer.alloc(12, 2) };
    const seldom = (usual: number, ...others: number[]) =>
      fc.oneof({ arbitrary: fc.constant(usual), weight: 30 }, fc.constantFrom(...others));
    const step = fc.record({
      advance: seldom(1, 0, 2, -1),
      length: seldom(62, 0, 64, 65),
      ssrc: seldom(1, 2),
    });
    const property = fc.property(fc.array(step, { minLength: 60, maxLength: 60 }), (steps) => {
      const cipher = new SessionCipher(keys);
      let index = 2 ** 32 - 10;
      for (const { advance, length, ssrc } of steps) {
        const sent = [ssrc, (index += advance), Buffer.alloc(12, 3), Buffer.alloc(length, 4)] as const;
        expect(Buffer.concat(cipher.seal(...sent)).equals(sealedByOpenSsl(keys, ...sent))).toBe(true);
      }
    });
    fc.assert(property, options);
  });

  it('refuses a packet with any one bit changed, or without a whole tag', () => {
    const cipher = new SessionCipher({ key: Buffer.alloc(16, 1), salt: Buffer.alloc(12, 2) });
    const header = Buffer.alloc(12, 3);
    const whole = Buffer.concat([header, ...cipher.seal(1, 2, header, Buffer.alloc(33, 4))]);
    const open = (bytes: Buffer) => cipher.open(1, 2, bytes.subarray(0, 12), bytes.subarray(12));
    for (let bit = 0; bit < 8 * whole.length; bit++) {
      const changed = Buffer.from(whole);
      changed[bit >> 3]! ^= 1 << (bit & 7);
      expect(open(changed)).toBeUndefined();
    }
    expect(open(whole.subarray(0, 27))).toBeUndefined();
    expect(open(whole)).toEqual(Buffer.alloc(33, 4));
  });
});
