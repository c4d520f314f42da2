// ECCSI signatures (RFC 6507) over P-256 with SHA-256.
import { createECDH, createPublicKey, type KeyObject, verify } from 'node:crypto';
import { p256 } from '@noble/curves/nist.js';
import { randomScalar, sha256, toInteger, toOctets } from './integers';
import { ReuseCache } from './reuse-cache';

const { BASE: G, Fn } = p256.Point;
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

/** [k]G, by OpenSSL. */
function multiplyGenerator(k: bigint): Buffer {
  const pair = createECDH('prime256v1');
  pair.setPrivateKey(toOctets(k, N));
  return pair.getPublicKey();
}

const xOf = (point: Buffer): Buffer => point.subarray(1, 1 + N);

/** HS, which binds the token to the identifier and the KMS. */
const signerHash = (kpak: Buffer, id: Buffer, pvt: Buffer): Buffer => sha256(encodePoint(G), kpak, id, pvt);

/** Y = [HS]PVT + KPAK, which is [SSK]G. */
function signerPoint(kpak: Buffer, id: Buffer, pvt: Buffer): Buffer | undefined {
  const root = decodePoint(kpak);
  const token = decodePoint(pvt);
  const Y = root && token?.multiplyUnsafe(scalar(signerHash(kpak, id, pvt))).add(root);
  return Y && !Y.is0() ? encodePoint(Y) : undefined;
}

const signerKeys = new ReuseCache<KeyObject>({ capacity: 256 });

function signerKey(kpak: Buffer, id: Buffer, pvt: Buffer): KeyObject | undefined {
  return signerKeys.get([kpak, id, pvt], () => {
    const Y = signerPoint(kpak, id, pvt);
    if (!Y) return undefined;
    const [x, y] = [xOf(Y), Y.subarray(-N)].map((part) => part.toString('base64url'));
    return createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } });
  });
}

/** RFC 6507 4.2. */
export function eccsiMasterKey(ksak: Buffer = toOctets(randomScalar(Fn.ORDER), N)): EccsiMasterKey {
  return { ksak, kpak: multiplyGenerator(toInteger(ksak)) };
}

/** RFC 6507 5.1.1. The ephemeral v is given only to reproduce published vectors. */
export function eccsiUserKey(
  master: EccsiMasterKey,
  id: Buffer,
  v: bigint = randomScalar(Fn.ORDER),
): EccsiUserKey {
  const pvt = multiplyGenerator(v);
  const hs = scalar(signerHash(master.kpak, id, pvt));
  const ssk = Fn.create(toInteger(master.ksak) + hs * v);
  return ssk === 0n || hs === 0n ? eccsiUserKey(master, id) : { ssk: toOctets(ssk, N), pvt };
}

/** RFC 6507 5.1.2. */
export function isValidEccsiUserKey(kpak: Buffer, id: Buffer, { ssk, pvt }: EccsiUserKey): boolean {
  const Y = signerPoint(kpak, id, pvt);
  return Y !== undefined && scalar(ssk) !== 0n && Y.equals(multiplyGenerator(scalar(ssk)));
}

/** RFC 6507 5.2.1. The ephemeral j is given only to reproduce published vectors. */
export function eccsiSign(
  message: Buffer,
  kpak: Buffer,
  id: Buffer,
  key: EccsiUserKey,
  j: bigint = randomScalar(Fn.ORDER),
): Buffer {
  const r = xOf(multiplyGenerator(j));
  const he = toInteger(sha256(signerHash(kpak, id, key.pvt), r, message));
  const divisor = Fn.create(he + toInteger(r) * toInteger(key.ssk));
  if (divisor === 0n) return eccsiSign(message, kpak, id, key);
  return Buffer.concat([r, toOctets(Fn.div(j, divisor), N), key.pvt]);
}

/** RFC 6507 5.2.2. */
export function eccsiVerify(message: Buffer, signature: Buffer, kpak: Buffer, id: Buffer): boolean {
  const pvt = signature.subarray(2 * N);
  const key = signerKey(kpak, id, pvt);
  if (!key) return false;
  const r = signature.subarray(0, N);
  const s = scalar(signature.subarray(N, 2 * N));
  if (s === 0n) return false;
  // J = [s]([HE]G + [r]Y) is the point that ECDSA computes from the signature (r, 1/s) and the hash HE.
  const hashed = Buffer.concat([signerHash(kpak, id, pvt), r, message]);
  return verify(
    'sha256',
    hashed,
    { key, dsaEncoding: 'ieee-p1363' },
    Buffer.concat([r, toOctets(Fn.inv(s), N)]),
  );
}
