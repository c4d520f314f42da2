// The hash and key derivations of TS 33.180 annex F, and MIKEY's derivation of SRTP keys.
import { createHmac } from 'node:crypto';
import { uintBytes } from '@mcx/wire';
import { numberToVarBytesBE } from '@noble/curves/utils.js';
import { sha256 } from './integers';
import { secondsSince } from './time';

/** The part of a KMS certificate that enters a UID. */
export interface KeyPeriods {
  readonly kmsUri: string;
  /** Seconds. */
  readonly userKeyPeriod: number;
  /** Seconds from 1900 to the start of period 0. */
  readonly userKeyOffset: number;
}

export interface SrtpMasterKey {
  readonly masterKey: Buffer;
  readonly masterSalt: Buffer;
}

/** TS 33.180 table E.1.3-1. */
export const CsId = {
  PrivateCallInitiator: 0,
  PrivateCallReceiver: 1,
  GroupCall: 4,
  CskControl: 6,
  MusikControl: 7,
} as const;

const hmac = (key: Buffer, ...parts: Buffer[]): Buffer =>
  createHmac('sha256', key).update(Buffer.concat(parts)).digest();

/** The string S of TS 33.220 B.2: a function code, then each parameter followed by its length. */
function inputString(functionCode: number, ...parameters: (string | Uint8Array)[]): Buffer {
  const fields = parameters.map((parameter) => Buffer.from(parameter));
  return Buffer.concat([
    Buffer.of(functionCode),
    ...fields.flatMap((field) => [field, uintBytes(field.length, 2)]),
  ]);
}

/** TS 33.180 F.2.1.1. */
export const keyPeriodNumber = (
  { userKeyPeriod, userKeyOffset }: KeyPeriods,
  time: Date = new Date(),
): number => Math.floor((secondsSince(1900, time) - userKeyOffset) / userKeyPeriod);

/** TS 33.180 F.2.1.1. These 32 octets, not their base64, are the identifier in ECCSI and SAKKE. */
export function computeUid(uri: string, kms: KeyPeriods, keyPeriodNo: number): Buffer {
  const numbers = [kms.userKeyPeriod, kms.userKeyOffset, keyPeriodNo].map((value) =>
    numberToVarBytesBE(value),
  );
  return sha256(inputString(0x00, 'MIKEY-SAKKE-UID', uri, kms.kmsUri, ...numbers));
}

/** TS 33.180 F.1.3: 28 bits. */
export const userSalt = (gmk: Buffer, userId: string): number =>
  hmac(gmk, inputString(0x50, userId)).readUInt32BE(28) & 0x0fffffff;

const xmlKey = (functionCode: number, key: Buffer, keyId: number, userId: string): Buffer =>
  hmac(key, inputString(functionCode, userId, uintBytes(keyId, 4))).subarray(-key.length);

/** TS 33.180 F.1.4. The result is as long as the key. */
export const xmlConfidentialityKey = (key: Buffer, keyId: number, userId: string): Buffer =>
  xmlKey(0x51, key, keyId, userId);

/** TS 33.180 F.1.4. The result is as long as the key. */
export const xmlIntegrityKey = (key: Buffer, keyId: number, userId: string): Buffer =>
  xmlKey(0x52, key, keyId, userId);

/** The DPCK of TS 33.180 F.1.5. The annex prints 0x0017 as the length of the ID; the true length, 4, is used. */
export const mcdataPayloadKey = (key: Buffer, keyId: number, octets = 16): Buffer =>
  hmac(key, inputString(0x53, uintBytes(keyId, 4))).subarray(-octets);

/** RFC 3830 4.1.3 with PRF-HMAC-SHA-256 (RFC 6043 6.1), of which one block is enough for a key of up to 256 bits. */
export function srtpMasterKey(key: Buffer, csId: number, csbId: number, rand: Buffer): SrtpMasterKey {
  const derive = (constant: number, octets: number): Buffer => {
    const label = Buffer.concat([uintBytes(constant, 4), uintBytes(csId, 1), uintBytes(csbId, 4), rand]);
    return hmac(key, hmac(key, label), label).subarray(0, octets);
  };
  return { masterKey: derive(0x2ad01c64, 16), masterSalt: derive(0x39a2c14b, 12) };
}
