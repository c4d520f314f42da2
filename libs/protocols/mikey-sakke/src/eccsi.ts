// ECCSI signatures (RFC 6507) over P-256 with SHA-256.
import { p256 } from '@noble/curves/nist.js';
import { randomScalar, sha256, toInteger, toOctets } from './integers';

const { BASE: G, Fn, Fp } = p256.Point;
type Point = typeof G;

const N = 32;
const POINT_OCTETS = 2 * N + 1;
export const ECCSI_SIGNATURE_OCTETS = 2 * N + POINT_OCTETS;

export interface EccsiMasterKey {
  readonly ksak: Buffer;
  readonly kpak: Buffer;
}

export interface EccsiUserKey {
  readonly ssk: Buffer;
  readonly pvt: Buffer;
}

const encodePoint = (point: Point): Buffer => Buffer.from(point.toBytes(false));

function decodePoint(bytes: Buffer): Point | undefined {
  if (bytes.length !== POINT_OCTETS) return undefined;
  try {
    return p256.Point.fromBytes(bytes);
  } catch {
    return undefined;
  }
}

const scalar = (bytes: Buffer): bigint => Fn.create(toInteger(bytes));

/** HS, which binds the token to the identifier and the KMS. */
const signerHash = (kpak: Buffer, id: Buffer, pvt: Buffer): Buffer => sha256(encodePoint(G), kpak, id, pvt);

/** RFC 6507 4.2. */
export function eccsiMasterKey(ksak: Buffer = toOctets(randomScalar(Fn.ORDER), N)): EccsiMasterKey {
  return { ksak, kpak: encodePoint(G.multiply(toInteger(ksak))) };
}

/** RFC 6507 5.1.1. The ephemeral v is given only to reproduce published vectors. */
export function eccsiUserKey(
  master: EccsiMasterKey,
  id: Buffer,
  v: bigint = randomScalar(Fn.ORDER),
): EccsiUserKey {
  const pvt = encodePoint(G.multiply(v));
  const hs = scalar(signerHash(master.kpak, id, pvt));
  const ssk = Fn.create(toInteger(master.ksak) + hs * v);
  return ssk === 0n || hs === 0n ? eccsiUserKey(master, id) : { ssk: toOctets(ssk, N), pvt };
}

/** RFC 6507 5.1.2. */
export function isValidEccsiUserKey(kpak: Buffer, id: Buffer, { ssk, pvt }: EccsiUserKey): boolean {
  const root = decodePoint(kpak);
  const token = decodePoint(pvt);
  if (!root || !token) return false;
  const hs = scalar(signerHash(kpak, id, pvt));
  return G.multiplyUnsafe(scalar(ssk)).subtract(token.multiplyUnsafe(hs)).equals(root);
}

/** RFC 6507 5.2.1. The ephemeral j is given only to reproduce published vectors. */
export function eccsiSign(
  message: Buffer,
  kpak: Buffer,
  id: Buffer,
  key: EccsiUserKey,
  j: bigint = randomScalar(Fn.ORDER),
): Buffer {
  const r = toOctets(G.multiply(j).x, N);
  const he = toInteger(sha256(signerHash(kpak, id, key.pvt), r, message));
  const divisor = Fn.create(he + toInteger(r) * toInteger(key.ssk));
  if (divisor === 0n) return eccsiSign(message, kpak, id, key);
  return Buffer.concat([r, toOctets(Fn.div(j, divisor), N), key.pvt]);
}

/** RFC 6507 5.2.2. */
export function eccsiVerify(message: Buffer, signature: Buffer, kpak: Buffer, id: Buffer): boolean {
  const pvt = signature.subarray(2 * N);
  const root = decodePoint(kpak);
  const token = decodePoint(pvt);
  if (!root || !token) return false;
  const r = signature.subarray(0, N);
  const s = scalar(signature.subarray(N, 2 * N));
  const hs = signerHash(kpak, id, pvt);
  const he = scalar(sha256(hs, r, message));
  // J = [s]([HE]G + [r]([HS]PVT + KPAK)), multiplied out so that PVT and KPAK share their doublings.
  const sr = Fn.mul(s, scalar(r));
  const J = G.multiplyUnsafe(Fn.mul(s, he)).add(token.mulAddUnsafe(Fn.mul(sr, scalar(hs)), root, sr));
  return !J.is0() && J.x !== 0n && J.x === Fp.create(toInteger(r));
}
