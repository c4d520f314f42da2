// What the information elements of all messages share (TS 24.379 annex I).
import { readWithLength, tlvE } from '@mcx/mikey-sakke';
import type { ByteReader } from '@mcx/wire';
import type { Content } from './messages';

export const encodeContent = (iei: number, { contentType, data }: Content): Buffer =>
  tlvE(iei, Buffer.concat([Buffer.of(contentType), data]));

export function readContent(reader: ByteReader, field: string): Content {
  const value = reader.section(reader.uint(2, `${field} length`), field);
  return { contentType: value.uint(1, `${field} content type`), data: value.rest() };
}

/** Reads on from an unknown IEI, whose leading bits give the element's format (TS 24.379 I.2.2.7), and returns all of it. */
export function readUnknownElement(reader: ByteReader, iei: number, message: Buffer): Buffer {
  const start = reader.offset - 1;
  if (iei < 0x80) readWithLength(reader, iei >= 0x78 ? 2 : 1, `element 0x${iei.toString(16)}`);
  return message.subarray(start, reader.offset);
}
