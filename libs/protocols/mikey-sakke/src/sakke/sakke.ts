// SAKKE key encapsulation (RFC 6508). The arithmetic is not constant-time: it is meant for test keys.
import { invert } from '@noble/curves/abstract/modular.js';
import { bitLen } from '@noble/curves/utils.js';
import { randomScalar, sha256, toInteger, toOctets } from '../integers';
import { decodePoint, encodePoint, equals, POINT_OCTETS, toAffine } from './curve';
import { calculate } from './field';
import { pairing } from './pairing';
import { FIELD_OCTETS, g, q, SSV_OCTETS } from './parameters';
import { linesOfRsk, multiplyGenerator, multiplyReceiverPoint, powerOfG, receiverPoint } from './precomputed';

const ENCAPSULATED_OCTETS = POINT_OCTETS + SSV_OCTETS;

export interface SakkeMasterKey {
  readonly masterSecret: Buffer;
  readonly publicKey: Buffer;
}

export type Decapsulated =
  | { readonly ssv: Buffer; readonly failure?: undefined }
  | { readonly ssv?: undefined; readonly failure: string };

/** RFC 6508 5.1. */
function hashToIntegerRange(input: Buffer, range: bigint): bigint {
  const digest = sha256(input);
  let chain: Buffer = Buffer.alloc(digest.length);
  const blocks = Array.from({ length: Math.ceil(bitLen(range - 1n) / 256) }, () => {
    chain = sha256(chain);
    return sha256(chain, digest);
  });
  return toInteger(Buffer.concat(blocks)) % range;
}

const exponent = (ssv: Buffer, id: Buffer): bigint => hashToIntegerRange(Buffer.concat([ssv, id]), q);

/** Turns the SSV into the hint, and the hint back into the SSV. */
function mask(value: Buffer, w: bigint): Buffer {
  const pad = hashToIntegerRange(toOctets(w, FIELD_OCTETS), 1n << BigInt(8 * SSV_OCTETS));
  return toOctets(toInteger(value) ^ pad, SSV_OCTETS);
}

const encodedMultiple = (k: bigint): Buffer => calculate(() => encodePoint(toAffine(multiplyGenerator(k))));

/** RFC 6508 6.1. */
export function sakkeMasterKey(
  masterSecret: Buffer = toOctets(randomScalar(q), FIELD_OCTETS),
): SakkeMasterKey {
  return { masterSecret, publicKey: encodedMultiple(toInteger(masterSecret)) };
}

/** RFC 6508 6.1.1. */
export function sakkeRsk({ masterSecret }: SakkeMasterKey, id: Buffer): Buffer {
  return encodedMultiple(invert(toInteger(id) + toInteger(masterSecret), q));
}

/** RFC 6508 6.1.2. */
export function isValidSakkeRsk(publicKey: Buffer, id: Buffer, rsk: Buffer): boolean {
  return calculate(() => {
    const Z = decodePoint(publicKey);
    const lines = linesOfRsk(rsk);
    return Z !== undefined && lines !== undefined && pairing(lines, receiverPoint(Z, id)) === g;
  });
}

/** RFC 6508 6.2.1. */
export function sakkeEncapsulate(ssv: Buffer, publicKey: Buffer, id: Buffer): Buffer {
  if (ssv.length !== SSV_OCTETS)
    throw new RangeError(`SAKKE carries a key of ${SSV_OCTETS} octets, not ${ssv.length}`);
  const r = exponent(ssv, id);
  return calculate(() =>
    Buffer.concat([encodePoint(toAffine(multiplyReceiverPoint(publicKey, id, r))), mask(ssv, powerOfG(r))]),
  );
}

/** RFC 6508 6.2.2. Bad data is reported; a bad key of the caller's own is thrown. */
export function sakkeDecapsulate(data: Buffer, publicKey: Buffer, id: Buffer, rsk: Buffer): Decapsulated {
  if (data.length !== ENCAPSULATED_OCTETS) {
    return { failure: `the SAKKE data has ${data.length} octets, not ${ENCAPSULATED_OCTETS}` };
  }
  return calculate(() => {
    const R = decodePoint(data.subarray(0, POINT_OCTETS));
    if (!R) return { failure: 'the SAKKE data does not begin with a valid point on the curve' };
    const lines = linesOfRsk(rsk);
    if (!lines) throw new RangeError('The RSK is not a point of order q on the SAKKE curve');
    const ssv = mask(data.subarray(POINT_OCTETS), pairing(lines, R));
    return equals(multiplyReceiverPoint(publicKey, id, exponent(ssv, id)), R)
      ? { ssv }
      : { failure: 'the SAKKE data is damaged, or was made for another identity, key period or KMS' };
  });
}
