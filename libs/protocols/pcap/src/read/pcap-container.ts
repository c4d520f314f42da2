import { type Container, type Frame, uintAt } from './container';

const FILE_HEADER_LENGTH = 24;
const RECORD_HEADER_LENGTH = 16;

const VARIANTS: Readonly<Record<string, { littleEndian: boolean; ticksPerUs: number }>> = {
  a1b2c3d4: { littleEndian: false, ticksPerUs: 1 },
  d4c3b2a1: { littleEndian: true, ticksPerUs: 1 },
  a1b23c4d: { littleEndian: false, ticksPerUs: 1000 },
  '4d3cb2a1': { littleEndian: true, ticksPerUs: 1000 },
};

/** The classic format, if the file begins with one of its magic numbers. */
export function pcapContainer(start: Buffer): Container | undefined {
  const variant = VARIANTS[start.toString('hex', 0, 4)];
  if (!variant) return undefined;
  const word = (bytes: Buffer, offset: number): number => uintAt(bytes, offset, 4, variant.littleEndian);
  let linkType: number | undefined;

  return {
    clause: 'pcap',
    unitLength: (head) =>
      linkType === undefined ? FILE_HEADER_LENGTH : RECORD_HEADER_LENGTH + word(head, 8),
    read(unit): Frame | undefined {
      if (linkType === undefined) {
        linkType = word(unit, 20) & 0xffff;
        return undefined;
      }
      return {
        linkType,
        timeUs: word(unit, 0) * 1e6 + Math.floor(word(unit, 4) / variant.ticksPerUs),
        bytes: unit.subarray(RECORD_HEADER_LENGTH),
        originalLength: word(unit, 12),
      };
    },
  };
}
