import { type AkaFunctions, rotateLeft, xor } from './algorithm';

/** The algorithm of the test USIM (TS 34.108 8.1.2), with a RES of 16 octets. f1* is f1 and f5* is f5. */
export function xorAlgorithm(k: Buffer, rand: Buffer): AkaFunctions {
  const xdout = xor(k, rand);
  const mac = (sqn: Buffer, amf: Buffer) => xor(Buffer.concat([sqn, amf]), xdout);
  const ak = xdout.subarray(3, 9);
  return {
    macA: mac,
    macS: mac,
    res: xdout,
    ck: rotateLeft(xdout, 1),
    ik: rotateLeft(xdout, 2),
    ak,
    akStar: ak,
  };
}
