// The Tate-Lichtenbaum pairing of RFC 6508 3.2, split into the work on each of its two points.
import type { Group } from './comb';
import { addDistinct, type Affine, double, equals, negate, signedDigits, toJacobian } from './curve';
import { canonical, divideAll, inverse } from './field';
import { p, q } from './parameters';

/** The element re + i * im of PF_p, where a common factor in F_p makes no difference. */
interface PairingValue {
  readonly re: bigint;
  readonly im: bigint;
}

const ONE: PairingValue = { re: 1n, im: 0n };

const square = ({ re, im }: PairingValue): PairingValue => ({
  re: ((re + im) * (re - im)) % p,
  im: (2n * re * im) % p,
});

function times(left: PairingValue, right: PairingValue): PairingValue {
  const real = left.re * right.re;
  const imaginary = left.im * right.im;
  return {
    re: (real - imaginary) % p,
    im: ((left.re + left.im) * (right.re + right.im) - real - imaginary) % p,
  };
}

/** RFC 6508 2.1: the one element of F_p that stands for a value. */
export const representative = ({ re, im }: PairingValue): bigint => canonical(im * inverse(re));

/** PF_p, with representatives as table entries. */
export const pairingValues: Group<PairingValue, bigint> = {
  identity: ONE,
  double: square,
  add: ({ re, im }, entry) => ({ re: (re - im * entry) % p, im: (im + re * entry) % p }),
  toEntries: (values) =>
    divideAll(
      values,
      ({ re }) => re,
      ({ im }, reciprocal) => (im * reciprocal) % p,
    ),
};

/** A line of Miller's loop. Its value at [i]Q is (a * Qx + b) + i * c * Qy. */
export interface Line {
  readonly tangent: boolean;
  readonly a: bigint;
  readonly b: bigint;
  readonly c: bigint;
}

/** All of the loop that depends on the first point alone. Undefined unless that point has order q. */
export function millerLines(point: Affine): Line[] | undefined {
  const lines: Line[] = [];
  let current = toJacobian(point);
  let zz = 1n;
  for (const digit of signedDigits(q - 1n, 2).slice(1)) {
    // The tangent also passes through the negative of the doubled point, whose z^2 the next step needs anyway.
    const doubled = double(current, zz);
    zz = (doubled.z * doubled.z) % p;
    lines.push({
      tangent: true,
      a: (doubled.rise * zz) % p,
      b: (doubled.rise * doubled.x + doubled.y) % p,
      c: (doubled.z * zz) % p,
    });
    current = doubled;
    if (digit === 0) continue;
    const term = digit > 0 ? point : negate(point);
    const sum = addDistinct(doubled, term, zz);
    zz = (sum.z * sum.z) % p;
    lines.push({ tangent: false, a: sum.rise, b: (sum.rise * term.x - sum.z * term.y) % p, c: sum.z });
    current = sum;
  }
  return equals(current, negate(point)) ? lines : undefined;
}

/** The same lines scaled to c = 1, which saves a multiplication each time one is used. */
export const scaleLines = (lines: readonly Line[]): Line[] =>
  divideAll(
    lines,
    ({ c }) => c,
    ({ tangent, a, b }, reciprocal) => ({ tangent, a: (a * reciprocal) % p, b: (b * reciprocal) % p, c: 1n }),
  );

export function pairing(lines: readonly Line[], { x, y }: Affine): bigint {
  let value = ONE;
  for (const { tangent, a, b, c } of lines) {
    value = times(tangent ? square(value) : value, { re: (a * x + b) % p, im: (c * y) % p });
  }
  // The final power is (p + 1) / q = 4.
  return representative(square(square(value)));
}
