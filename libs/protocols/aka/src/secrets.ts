import type { AkaFunctions } from './algorithm';
import { deriveOpc, milenage } from './milenage';
import { xorAlgorithm } from './xor-algorithm';

export type UsimSecrets =
  | { algorithm: 'milenage'; k: Buffer; op: Buffer; opc?: undefined; amf: Buffer }
  | { algorithm: 'milenage'; k: Buffer; op?: undefined; opc: Buffer; amf: Buffer }
  | { algorithm: 'xor'; k: Buffer; amf: Buffer };

export function sized(bytes: Buffer, length: number, name: string): Buffer {
  if (bytes.length !== length)
    throw new RangeError(`${name} must have ${length} octets but has ${bytes.length}`);
  return bytes;
}

export function akaFunctions(secrets: UsimSecrets, rand: Buffer): AkaFunctions {
  const k = sized(secrets.k, 16, 'K');
  sized(rand, 16, 'RAND');
  if (secrets.algorithm === 'xor') return xorAlgorithm(k, rand);
  const opc = secrets.opc ? sized(secrets.opc, 16, 'OPc') : deriveOpc(k, sized(secrets.op, 16, 'OP'));
  return milenage(k, opc, rand);
}
