import { randomBytes, timingSafeEqual } from 'node:crypto';
import { ByteReader, DecodeError, uintBytes } from '@mcx/wire';
import { xor } from './algorithm';
import { akaFunctions, sized, type UsimSecrets } from './secrets';

export interface AuthVector {
  rand: Buffer;
  autn: Buffer;
  xres: Buffer;
  ck: Buffer;
  ik: Buffer;
}

export type UsimAnswer =
  | { outcome: 'accepted'; res: Buffer; ck: Buffer; ik: Buffer; sqn: number }
  | { outcome: 'mac-failure' }
  | { outcome: 'sync-failure'; auts: Buffer };

export const MAX_SQN = 2 ** 48 - 1;

const SQN_LENGTH = 6;
const AMF_LENGTH = 2;
const MAC_LENGTH = 8;

/** AUTS does not carry an AMF, so its MAC is computed over zeros. */
const RESYNC_AMF = Buffer.alloc(AMF_LENGTH);

/** The network's challenge, and the answer and keys it expects. AUTN is SQN xor AK, AMF, MAC-A. */
export function makeVector(secrets: UsimSecrets, sqn: number, rand: Buffer = randomBytes(16)): AuthVector {
  const { macA, res, ck, ik, ak } = akaFunctions(secrets, rand);
  const amf = sized(secrets.amf, AMF_LENGTH, 'AMF');
  const sequence = sqnBytes(sqn);
  return { rand, autn: Buffer.concat([xor(sequence, ak), amf, macA(sequence, amf)]), xres: res, ck, ik };
}

/** The highest SQN that the USIM has accepted, or undefined if the MAC-S in its AUTS is wrong. */
export function recoverSqn(secrets: UsimSecrets, rand: Buffer, auts: Buffer): number | undefined {
  const { macS, akStar } = akaFunctions(secrets, rand);
  const reader = tokenReader(auts, SQN_LENGTH + MAC_LENGTH, 'AUTS');
  const sequence = xor(reader.bytes(SQN_LENGTH, 'SQN'), akStar);
  return timingSafeEqual(reader.rest(), macS(sequence, RESYNC_AMF)) ? sqnNumber(sequence) : undefined;
}

/** The USIM's side. A challenge is fresh if its SQN exceeds `highestSqn`, the highest accepted so far. */
export function answerChallenge(
  secrets: UsimSecrets,
  { rand, autn }: Pick<AuthVector, 'rand' | 'autn'>,
  highestSqn: number,
): UsimAnswer {
  const { macA, macS, res, ck, ik, ak, akStar } = akaFunctions(secrets, rand);
  const reader = tokenReader(autn, SQN_LENGTH + AMF_LENGTH + MAC_LENGTH, 'AUTN');
  const sequence = xor(reader.bytes(SQN_LENGTH, 'SQN'), ak);
  const amf = reader.bytes(AMF_LENGTH, 'AMF');
  if (!timingSafeEqual(reader.rest(), macA(sequence, amf))) return { outcome: 'mac-failure' };
  const sqn = sqnNumber(sequence);
  if (sqn > highestSqn) return { outcome: 'accepted', res, ck, ik, sqn };
  const own = sqnBytes(highestSqn);
  return { outcome: 'sync-failure', auts: Buffer.concat([xor(own, akStar), macS(own, RESYNC_AMF)]) };
}

function tokenReader(token: Buffer, length: number, name: string): ByteReader {
  const clause = 'TS 33.102 6.3';
  if (token.length !== length)
    throw new DecodeError(`${name} has ${token.length} octets instead of ${length}`, 0, clause);
  return new ByteReader(token, clause);
}

function sqnBytes(sqn: number): Buffer {
  if (!Number.isInteger(sqn) || sqn < 0 || sqn > MAX_SQN) {
    throw new RangeError(`SQN must be an integer from 0 to ${MAX_SQN} but is ${sqn}`);
  }
  return uintBytes(sqn, SQN_LENGTH);
}

const sqnNumber = (bytes: Buffer): number => bytes.readUIntBE(0, SQN_LENGTH);
