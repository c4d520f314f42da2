/** The authentication functions f1 to f5* for one subscriber key and one RAND. */
export interface AkaFunctions {
  /** f1: the network's MAC. */
  macA(sqn: Buffer, amf: Buffer): Buffer;
  /** f1*: the USIM's MAC in a resynchronisation. */
  macS(sqn: Buffer, amf: Buffer): Buffer;
  /** f2. */
  res: Buffer;
  /** f3. */
  ck: Buffer;
  /** f4. */
  ik: Buffer;
  /** f5: conceals the SQN in AUTN. */
  ak: Buffer;
  /** f5*: conceals the SQN in AUTS. */
  akStar: Buffer;
}

/** The result has the length of `a`. */
export const xor = (a: Buffer, b: Buffer): Buffer =>
  Buffer.from(a.map((octet, index) => octet ^ b.readUInt8(index)));

export const rotateLeft = (bytes: Buffer, octets: number): Buffer =>
  Buffer.concat([bytes.subarray(octets), bytes.subarray(0, octets)]);
