import { createHash, randomBytes } from 'node:crypto';
import { bitLen, bytesToNumberBE, numberToBytesBE } from '@noble/curves/utils.js';

export const toInteger = (bytes: Buffer): bigint => bytesToNumberBE(bytes);

export const toOctets = (value: bigint, length: number): Buffer =>
  Buffer.from(numberToBytesBE(value, length));

/** A random integer from 2 to order - 1. The sixteen spare octets make the bias negligible. */
export const randomScalar = (order: bigint): bigint =>
  (toInteger(randomBytes(Math.ceil(bitLen(order) / 8) + 16)) % (order - 2n)) + 2n;

export const sha256 = (...parts: Buffer[]): Buffer =>
  createHash('sha256').update(Buffer.concat(parts)).digest();
