import { createCipheriv } from 'node:crypto';
import { type AkaFunctions, rotateLeft, xor } from './algorithm';

const encrypt = (k: Buffer, block: Buffer): Buffer =>
  createCipheriv('aes-128-ecb', k, null).setAutoPadding(false).update(block);

export const deriveOpc = (k: Buffer, op: Buffer): Buffer => xor(encrypt(k, op), op);

/** Milenage (TS 35.206) with its default rotations and constants. */
export function milenage(k: Buffer, opc: Buffer, rand: Buffer): AkaFunctions {
  const temp = encrypt(k, xor(rand, opc));
  const output = (input: Buffer, rotationBits: number, addend: Buffer) =>
    xor(encrypt(k, xor(rotateLeft(xor(input, opc), rotationBits / 8), addend)), opc);
  const constant = (value: number) => Buffer.alloc(16).fill(value, 15);
  const out1 = (sqn: Buffer, amf: Buffer) => output(Buffer.concat([sqn, amf, sqn, amf]), 64, temp);
  const out2 = output(temp, 0, constant(1));
  return {
    macA: (sqn, amf) => out1(sqn, amf).subarray(0, 8),
    macS: (sqn, amf) => out1(sqn, amf).subarray(8),
    res: out2.subarray(8),
    ck: output(temp, 32, constant(2)),
    ik: output(temp, 64, constant(4)),
    ak: out2.subarray(0, 6),
    akStar: output(temp, 96, constant(8)).subarray(0, 6),
  };
}
