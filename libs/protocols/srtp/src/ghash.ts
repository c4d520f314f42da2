// GHASH (NIST SP 800-38D 6.4) by Shoup's table. Not constant-time: it is meant for test keys.

export const BLOCK_LENGTH = 16;
const WORD_LENGTH = 4;
/** x^128 = x^7 + x^2 + x + 1. The coefficient of x^0 is the highest bit of the first word. */
const REDUCTION = 0xe1000000;

function timesX([a = 0, b = 0, c = 0, d = 0]: Iterable<number>): number[] {
  return [
    (a >>> 1) ^ (d & 1 ? REDUCTION : 0),
    (b >>> 1) | (a << 31),
    (c >>> 1) | (b << 31),
    (d >>> 1) | (c << 31),
  ];
}

/** `factor` times each of the 256 polynomials that an octet can stand for. */
function multiplesOf(factor: number[]): DataView {
  const table = new DataView(new ArrayBuffer(256 * BLOCK_LENGTH));
  for (let bit = 0x80, power = factor; bit > 0; bit >>= 1, power = timesX(power)) {
    for (let higher = 0; higher < 256; higher += 2 * bit) {
      power.forEach((word, index) => {
        const at = higher * BLOCK_LENGTH + index * WORD_LENGTH;
        table.setInt32(at + bit * BLOCK_LENGTH, table.getInt32(at) ^ word);
      });
    }
  }
  return table;
}

/** What the octet that is shifted out by a multiplication with x^8 folds back into. */
const overflow = multiplesOf([REDUCTION, 0, 0, 0]);

export class Ghash {
  private readonly multiples: DataView;
  private readonly digest = Buffer.alloc(BLOCK_LENGTH);
  private readonly state = new DataView(this.digest.buffer);

  constructor(subkey: Buffer) {
    this.multiples = multiplesOf([0, 4, 8, 12].map((at) => subkey.readInt32BE(at)));
  }

  /** The result holds until the next call. */
  of(associated: Buffer, ciphertext: Buffer): Buffer {
    const { state } = this;
    for (let at = 0; at < BLOCK_LENGTH; at += WORD_LENGTH) state.setInt32(at, 0);
    this.absorb(associated);
    this.absorb(ciphertext);
    // The lengths in bits take 64 bits each, of which a datagram needs only the lower half.
    state.setInt32(4, state.getInt32(4) ^ (8 * associated.length));
    state.setInt32(12, state.getInt32(12) ^ (8 * ciphertext.length));
    this.multiply();
    return this.digest;
  }

  private absorb(bytes: Buffer): void {
    for (let at = 0; at < bytes.length; at += BLOCK_LENGTH) {
      xorInto(this.digest, bytes, at);
      this.multiply();
    }
  }

  private multiply(): void {
    const { state, multiples } = this;
    let a = 0,
      b = 0,
      c = 0,
      d = 0;
    for (let at = BLOCK_LENGTH - 1; at >= 0; at--) {
      const row = state.getUint8(at) * BLOCK_LENGTH;
      const folded = overflow.getInt32((d & 0xff) * BLOCK_LENGTH);
      d = ((d >>> 8) | (c << 24)) ^ multiples.getInt32(row + 12);
      c = ((c >>> 8) | (b << 24)) ^ multiples.getInt32(row + 8);
      b = ((b >>> 8) | (a << 24)) ^ multiples.getInt32(row + 4);
      a = (a >>> 8) ^ folded ^ multiples.getInt32(row);
    }
    state.setInt32(0, a);
    state.setInt32(4, b);
    state.setInt32(8, c);
    state.setInt32(12, d);
  }
}

/** Adds to `target` the octets of `source` from `start` on, as far as both reach. */
export function xorInto(target: Buffer, source: Buffer, start = 0): Buffer {
  const length = Math.min(target.length, source.length - start);
  for (let at = 0; at < length; at++) target[at] = (target[at] ?? 0) ^ (source[start + at] ?? 0);
  return target;
}
