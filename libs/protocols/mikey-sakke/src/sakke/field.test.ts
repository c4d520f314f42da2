import { mod } from '@noble/curves/abstract/modular.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { calculate, combine, element, integer, inverse, isZero, keep, mul, ONE, restore } from './field';
import { fromLimbs, R, toLimbs } from './montgomery';
import { p } from './parameters';

const value = fc.oneof(fc.bigInt(0n, p - 1n), fc.constantFrom(0n, 1n, p - 1n, (1n << 1023n) - 1n));
const factor = fc.integer({ min: -16, max: 16 });
const unreduced = fc.tuple(factor, value, factor, value);
const options = { seed: 6508, numRuns: 500 };

/** From the limbs as they stand, so that the extreme ones occur. */
const raw = (limbs: bigint) => restore(toLimbs(limbs));

describe('the SAKKE field', () => {
  it('combines and multiplies as BigInt does, and keeps products within their bounds', () => {
    const property = fc.property(unreduced, unreduced, (left, right) =>
      calculate(() => {
        const [a, b] = [left, right].map(([j, x, k, y]) => {
          const sum = combine(j, raw(x), k, raw(y));
          expect(fromLimbs(keep(sum))).toBe(BigInt(j) * x + BigInt(k) * y);
          return sum;
        });
        const product = fromLimbs(keep(mul(a!, b!)));
        expect(mod(product * R, p)).toBe(mod(fromLimbs(keep(a!)) * fromLimbs(keep(b!)), p));
        expect(5n * product > -p && 5n * product < 6n * p).toBe(true);
      }),
    );
    fc.assert(property, options);
  });

  it('knows zero in every multiple of p, and in nothing else', () => {
    for (let k = -32; k <= 32; k++) {
      expect(isZero(combine(k, raw(p), 0, ONE))).toBe(true);
      expect(isZero(combine(k, raw(p), 1, raw(1n << 28n)))).toBe(false);
    }
  });

  it('inverts', () => {
    expect(integer(inverse(element(2n)))).toBe((p + 1n) / 2n);
  });

  it('frees scratch memory when a calculation throws', () => {
    const next = () => calculate(() => element(1n));
    const before = next();
    expect(() => calculate(() => inverse(element(0n)))).toThrow();
    expect(next()).toBe(before);
  });
});
