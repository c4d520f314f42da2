export interface Frame {
  readonly linkType: number;
  readonly timeUs: number;
  readonly interfaceName?: string;
  readonly bytes: Buffer;
  /** Longer than `bytes` if the snap length cut the frame. */
  readonly originalLength: number;
}

/** A file format, seen as a run of units (headers, records, blocks) that each tell their own length. */
export interface Container {
  readonly clause: string;
  /** @param head the first UNIT_HEAD_LENGTH octets of the next unit */
  unitLength(head: Buffer): number;
  read(unit: Buffer): Frame | undefined;
}

export const UNIT_HEAD_LENGTH = 12;

export const uintAt = (bytes: Buffer, offset: number, length: number, littleEndian: boolean): number =>
  littleEndian ? bytes.readUIntLE(offset, length) : bytes.readUIntBE(offset, length);
