import { randomBytes, randomInt } from 'node:crypto';
import { userSalt } from './derivations';

/** A GMK, PCK or CSK, with the RAND of the MIKEY message that carries it. */
export interface KeyMaterial {
  readonly key: Buffer;
  /** For a GMK this is the GMK-ID, never a GUK-ID. */
  readonly id: number;
  readonly rand: Buffer;
}

/** The purpose tags of TS 33.180 table G-1, which are also the key types of table E.6.11-1. */
export const KeyPurpose = { Gmk: 0, Pck: 1, Csk: 2, Spk: 3, Mkfc: 4, Mscck: 5, Musik: 6 } as const;
export type KeyPurpose = (typeof KeyPurpose)[keyof typeof KeyPurpose];

const FREE_BITS = 28;

export const purposeOf = (keyId: number): number => keyId >>> FREE_BITS;

export const randomKeyId = (purpose: KeyPurpose): number =>
  purpose * 2 ** FREE_BITS + randomInt(2 ** FREE_BITS);

export const randomKeyMaterial = (purpose: KeyPurpose): KeyMaterial => ({
  key: randomBytes(16),
  id: randomKeyId(purpose),
  rand: randomBytes(16),
});

export const gukIdOf = (gmk: Buffer, gmkId: number, userId: string): number =>
  (gmkId ^ userSalt(gmk, userId)) >>> 0;

/** The user salt is applied by exclusive or, so applying it again removes it. */
export const gmkIdOf = (gmk: Buffer, gukId: number, userId: string): number => gukIdOf(gmk, gukId, userId);
