// The curve y^2 = x^3 - 3x over F_p (RFC 6508 2.1).
import { toInteger, toOctets } from '../integers';
import type { Group } from './comb';
import { canonical, divideAll, inverse } from './field';
import { FIELD_OCTETS, p } from './parameters';

export const POINT_OCTETS = 2 * FIELD_OCTETS + 1;
const UNCOMPRESSED = 0x04;

export interface Affine {
  readonly x: bigint;
  readonly y: bigint;
}

/** The point (x / z^2, y / z^3); z is zero at infinity. */
export interface Jacobian extends Affine {
  readonly z: bigint;
}

/** The result of a doubling or an addition, whose tangent or chord has the gradient `rise` / z. */
export interface Step extends Jacobian {
  readonly rise: bigint;
}

const INFINITY: Jacobian = { x: 1n, y: 1n, z: 0n };

export const toJacobian = ({ x, y }: Affine): Jacobian => ({ x, y, z: 1n });

export const negate = ({ x, y }: Affine): Affine => ({ x, y: -y });

/** `zz` is z^2, for a caller that has it already. */
export function double({ x, y, z }: Jacobian, zz: bigint = (z * z) % p): Step {
  const yy = (y * y) % p;
  const s = (4n * x * yy) % p;
  const rise = (3n * (x - zz) * (x + zz)) % p;
  const x2 = (rise * rise - 2n * s) % p;
  return { x: x2, y: (rise * (s - x2) - 8n * yy * yy) % p, z: (2n * y * z) % p, rise };
}

/** The chord rule, which holds for two finite points that differ. `zz` is as for `double`. */
export function addDistinct({ x, y, z }: Jacobian, other: Affine, zz: bigint = (z * z) % p): Step {
  const run = (other.x * zz - x) % p;
  const rise = (other.y * ((zz * z) % p) - y) % p;
  const run2 = (run * run) % p;
  const run3 = (run2 * run) % p;
  const v = (x * run2) % p;
  const x3 = (rise * rise - run3 - 2n * v) % p;
  return { x: x3, y: (rise * (v - x3) - y * run3) % p, z: (z * run) % p, rise };
}

export function add(point: Jacobian, other: Affine): Jacobian {
  if (point.z === 0n) return toJacobian(other);
  const sum = addDistinct(point, other);
  return sum.z === 0n && sum.rise === 0n ? double(point) : sum;
}

function scale({ x, y }: Jacobian, zInverse: bigint): Affine {
  const squared = (zInverse * zInverse) % p;
  return { x: (x * squared) % p, y: (y * ((squared * zInverse) % p)) % p };
}

export function toAffine(point: Jacobian): Affine {
  if (point.z === 0n) throw new RangeError('The SAKKE keys lead to the point at infinity');
  return scale(point, inverse(point.z));
}

export function equals({ x, y, z }: Jacobian, other: Affine): boolean {
  return z !== 0n && (other.x * z ** 2n - x) % p === 0n && (other.y * z ** 3n - y) % p === 0n;
}

export const curve: Group<Jacobian, Affine> = {
  identity: INFINITY,
  double,
  add,
  toEntries: (points) => divideAll(points, ({ z }) => z, scale),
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
  const multiples = curve.toEntries(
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
    toOctets(canonical(x), FIELD_OCTETS),
    toOctets(canonical(y), FIELD_OCTETS),
  ]);

/** Undefined for anything but a point on the curve, and for the few points whose order divides 4. */
export function decodePoint(bytes: Buffer): Affine | undefined {
  if (bytes.length !== POINT_OCTETS || bytes[0] !== UNCOMPRESSED) return undefined;
  const x = toInteger(bytes.subarray(1, 1 + FIELD_OCTETS));
  const y = toInteger(bytes.subarray(1 + FIELD_OCTETS));
  if (x >= p || y >= p || (y * y - x ** 3n + 3n * x) % p !== 0n) return undefined;
  return double(double({ x, y, z: 1n })).z === 0n ? undefined : { x, y };
}
