import { type ByteReader, uintBytes } from '@mcx/wire';

/** A value behind a length field of one or two octets. */
export function withLength(value: Buffer, lengthOctets: 1 | 2): Buffer {
  const limit = 256 ** lengthOctets - 1;
  if (value.length > limit)
    throw new RangeError(`A value of ${value.length} octets exceeds its field's limit of ${limit}`);
  return Buffer.concat([uintBytes(value.length, lengthOctets), value]);
}

export const readWithLength = (reader: ByteReader, lengthOctets: 1 | 2, field: string): Buffer =>
  reader.bytes(reader.uint(lengthOctets, `${field} length`), field);

/** An information element of format TLV-E (TS 24.379 I.2.2). */
export const tlvE = (iei: number, value: Buffer): Buffer =>
  Buffer.concat([Buffer.of(iei), withLength(value, 2)]);

/** Where a TLV-E element that starts at `start` claims to end; past the input if even its length is cut off. */
export const tlvEEnd = (bytes: Buffer, start: number): number =>
  start + 3 + (start + 3 <= bytes.length ? bytes.readUInt16BE(start + 1) : 0);
