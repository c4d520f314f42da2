// The curve y^2 = x^3 - 3x over F_p (RFC 6508 2.1).
import { toInteger, toOctets } from '../integers';
import type { Group } from './comb';
import {
  combine,
  divideAll,
  type Element,
  element,
  integer,
  inverse,
  isZero,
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
import { FIELD_OCTETS, p } from './parameters';

export const POINT_OCTETS = 2 * FIELD_OCTETS + 1;
const UNCOMPRESSED = 0x04;

export interface Affine {
  readonly x: Element;
  readonly y: Element;
}

/** The point (x / z^2, y / z^3); z is zero at infinity. */
export interface Jacobian extends Affine {
  readonly z: Element;
}

/** The result of a doubling or an addition, whose tangent or chord has the gradient `rise` / z. */
export interface Step extends Jacobian {
  readonly rise: Element;
}

export interface KeptPoint {
  readonly x: Kept;
  readonly y: Kept;
}

const INFINITY: Jacobian = { x: ONE, y: ONE, z: ZERO };

export const pointAt = ({ x, y }: { x: bigint; y: bigint }): Affine => ({ x: element(x), y: element(y) });

export const keepPoint = ({ x, y }: Affine): KeptPoint => ({ x: keep(x), y: keep(y) });

export const toJacobian = ({ x, y }: Affine): Jacobian => ({ x, y, z: ONE });

export const negate = ({ x, y }: Affine): Affine => ({ x, y: scaled(-1, y) });

/** `zz` is z^2, for a caller that has it already. */
export function double({ x, y, z }: Jacobian, zz: Element = mul(z, z)): Step {
  const yy = mul(y, y);
  const xyy = mul(x, yy);
  const rise = scaled(3, mul(minus(x, zz), plus(x, zz)));
  const x2 = combine(1, mul(rise, rise), -8, xyy);
  const y2 = combine(1, mul(rise, combine(4, xyy, -1, x2)), -8, mul(yy, yy));
  return { x: x2, y: y2, z: scaled(2, mul(y, z)), rise };
}

/** The chord rule, which holds for two finite points that differ. `zz` is as for `double`. */
export function addDistinct({ x, y, z }: Jacobian, other: Affine, zz: Element = mul(z, z)): Step {
  const run = minus(mul(other.x, zz), x);
  const rise = minus(mul(other.y, mul(zz, z)), y);
  const run2 = mul(run, run);
  const run3 = mul(run2, run);
  const v = mul(x, run2);
  const x3 = minus(mul(rise, rise), combine(1, run3, 2, v));
  return { x: x3, y: minus(mul(rise, minus(v, x3)), mul(y, run3)), z: mul(z, run), rise };
}

export function add(point: Jacobian, other: Affine): Jacobian {
  if (isZero(point.z)) return toJacobian(other);
  const sum = addDistinct(point, other);
  return isZero(sum.z) && isZero(sum.rise) ? double(point) : sum;
}

function scale({ x, y }: Jacobian, zInverse: Element): Affine {
  const squared = mul(zInverse, zInverse);
  return { x: mul(x, squared), y: mul(y, mul(squared, zInverse)) };
}

export function toAffine(point: Jacobian): Affine {
  if (isZero(point.z)) throw new RangeError('The SAKKE keys lead to the point at infinity');
  return scale(point, inverse(point.z));
}

const allToAffine = (points: readonly Jacobian[]): Affine[] => divideAll(points, ({ z }) => z, scale);

export function equals({ x, y, z }: Jacobian, other: Affine): boolean {
  const zz = mul(z, z);
  return !isZero(z) && isZero(minus(mul(other.x, zz), x)) && isZero(minus(mul(other.y, mul(zz, z)), y));
}

export const curve: Group<Jacobian, KeptPoint> = {
  identity: INFINITY,
  double,
  add: (point, { x, y }) => add(point, { x: restore(x), y: restore(y) }),
  toEntries: (points) => allToAffine(points).map(keepPoint),
};

/** The non-adjacent form of the given width, most significant digit first. */
export function signedDigits(scalar: bigint, width: number): number[] {
  const digits: number[] = [];
  for (let rest = scalar; rest > 0n; rest >>= 1n) {
    const digit = rest & 1n ? BigInt.asIntN(width, rest) : 0n;
    digits.push(Number(digit));
    rest -= digit;
  }
  return digits.reverse();
}

/** Multiplication of a point that has no table. */
export function multiply(point: Affine, scalar: bigint): Jacobian {
  const width = 5;
  let multiple = INFINITY;
  const multiples = allToAffine(
    Array.from({ length: 2 ** (width - 1) }, () => (multiple = add(multiple, point))),
  );
  let product = INFINITY;
  for (const digit of signedDigits(scalar, width)) {
    product = double(product);
    const term = multiples[Math.abs(digit) - 1];
    if (term) product = add(product, digit > 0 ? term : negate(term));
  }
  return product;
}

/** RFC 6508 4. */
export const encodePoint = ({ x, y }: Affine): Buffer =>
  Buffer.concat([
    Buffer.of(UNCOMPRESSED),
    toOctets(integer(x), FIELD_OCTETS),
    toOctets(integer(y), FIELD_OCTETS),
  ]);

/** Undefined for anything but a point on the curve, and for the few points whose order divides 4. */
export function decodePoint(bytes: Buffer): Affine | undefined {
  if (bytes.length !== POINT_OCTETS || bytes[0] !== UNCOMPRESSED) return undefined;
  const x = toInteger(bytes.subarray(1, 1 + FIELD_OCTETS));
  const y = toInteger(bytes.subarray(1 + FIELD_OCTETS));
  if (x >= p || y >= p || (y * y - x ** 3n + 3n * x) % p !== 0n) return undefined;
  const point = pointAt({ x, y });
  return isZero(double(double(toJacobian(point))).z) ? undefined : point;
}
