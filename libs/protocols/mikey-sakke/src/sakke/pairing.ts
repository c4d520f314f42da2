// The Tate-Lichtenbaum pairing of RFC 6508 3.2, split into the work on each of its two points.
import type { Group } from './comb';
import { addDistinct, type Affine, double, equals, negate, signedDigits, toJacobian } from './curve';
import {
  divideAll,
  type Element,
  integer,
  inverse,
  keep,
  type Kept,
  minus,
  mul,
  ONE,
  plus,
  restore,
  scaled,
  ZERO,
} from './field';
import { q } from './parameters';

/** The element re + i * im of PF_p, where a common factor in F_p makes no difference. */
interface PairingValue {
  readonly re: Element;
  readonly im: Element;
}

const UNIT: PairingValue = { re: ONE, im: ZERO };

const square = ({ re, im }: PairingValue): PairingValue => ({
  re: mul(plus(re, im), minus(re, im)),
  im: scaled(2, mul(re, im)),
});

function times(left: PairingValue, right: PairingValue): PairingValue {
  const real = mul(left.re, right.re);
  const imaginary = mul(left.im, right.im);
  return {
    re: minus(real, imaginary),
    im: minus(mul(plus(left.re, left.im), plus(right.re, right.im)), plus(real, imaginary)),
  };
}

/** RFC 6508 2.1: the one element of F_p that stands for a value. */
export const representative = ({ re, im }: PairingValue): bigint => integer(mul(im, inverse(re)));

/** PF_p, with representatives as table entries. `add` does not reduce, so only a dozen may follow each other. */
export const pairingValues: Group<PairingValue, Kept> = {
  identity: UNIT,
  double: square,
  add({ re, im }, kept) {
    const entry = restore(kept);
    return { re: minus(re, mul(im, entry)), im: plus(im, mul(re, entry)) };
  },
  toEntries: (values) =>
    divideAll(
      values,
      ({ re }) => re,
      ({ im }, reciprocal) => keep(mul(im, reciprocal)),
    ),
};

/** A line of Miller's loop. Its value at [i]Q is (a * Qx + b) + i * c * Qy. */
export interface Line {
  readonly tangent: boolean;
  readonly a: Kept;
  readonly b: Kept;
  /** Left out if it is 1. */
  readonly c?: Kept;
}

/** All of the loop that depends on the first point alone. Undefined unless that point has order q. */
export function millerLines(point: Affine): Line[] | undefined {
  const lines: Line[] = [];
  let current = toJacobian(point);
  let zz = ONE;
  for (const digit of signedDigits(q - 1n, 2).slice(1)) {
    // The tangent also passes through the negative of the doubled point, whose z^2 the next step needs anyway.
    const doubled = double(current, zz);
    zz = mul(doubled.z, doubled.z);
    lines.push({
      tangent: true,
      a: keep(mul(doubled.rise, zz)),
      b: keep(plus(mul(doubled.rise, doubled.x), doubled.y)),
      c: keep(mul(doubled.z, zz)),
    });
    current = doubled;
    if (digit === 0) continue;
    const term = digit > 0 ? point : negate(point);
    const sum = addDistinct(doubled, term, zz);
    zz = mul(sum.z, sum.z);
    const b = minus(mul(sum.rise, term.x), mul(sum.z, term.y));
    lines.push({ tangent: false, a: keep(sum.rise), b: keep(b), c: keep(sum.z) });
    current = sum;
  }
  return equals(current, negate(point)) ? lines : undefined;
}

/** The same lines scaled to c = 1, which saves a multiplication each time one is used. */
export const scaleLines = (lines: readonly Line[]): Line[] =>
  divideAll(
    lines,
    ({ c }) => (c ? restore(c) : ONE),
    ({ tangent, a, b }, reciprocal) => ({
      tangent,
      a: keep(mul(restore(a), reciprocal)),
      b: keep(mul(restore(b), reciprocal)),
    }),
  );

export function pairing(lines: readonly Line[], { x, y }: Affine): bigint {
  let value = UNIT;
  for (const { tangent, a, b, c } of lines) {
    const line = { re: plus(mul(restore(a), x), restore(b)), im: c ? mul(restore(c), y) : y };
    value = times(tangent ? square(value) : value, line);
  }
  // The final power is (p + 1) / q = 4.
  return representative(square(square(value)));
}
