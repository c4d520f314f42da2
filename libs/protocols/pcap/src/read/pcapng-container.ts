import { ByteReader, DecodeError, paddingAfter } from '@mcx/wire';
import { BlockType, BYTE_ORDER_MAGIC, OptionCode } from '../numbers';
import { type Container, type Frame, uintAt } from './container';

interface Interface {
  readonly linkType: number;
  readonly name?: string;
  readonly ticksPerSecond: bigint;
  readonly offsetSeconds: number;
}

export const startsSection = (head: Buffer): boolean =>
  head.length >= 4 && head.readUInt32BE(0) === BlockType.SectionHeader;

export class PcapngContainer implements Container {
  readonly clause = 'pcapng';
  private littleEndian = false;
  private interfaces: Interface[] = [];

  unitLength(head: Buffer): number {
    if (startsSection(head)) {
      this.littleEndian = head.readUInt32LE(8) === BYTE_ORDER_MAGIC;
      if (uintAt(head, 8, 4, this.littleEndian) !== BYTE_ORDER_MAGIC) {
        throw new DecodeError('the section header has no byte-order magic', 8, this.clause);
      }
    }
    const length = uintAt(head, 4, 4, this.littleEndian);
    if (length < 12 || length % 4 !== 0)
      throw new DecodeError(`a block has length ${length}`, 4, this.clause);
    return length;
  }

  read(block: Buffer): Frame | undefined {
    const body = new ByteReader(block.subarray(8, -4), this.clause, 8);
    switch (uintAt(block, 0, 4, this.littleEndian)) {
      case BlockType.SectionHeader:
        this.interfaces = [];
        return undefined;
      case BlockType.InterfaceDescription:
        this.interfaces.push(this.readInterface(body));
        return undefined;
      case BlockType.EnhancedPacket:
        return this.readEnhancedPacket(body);
      case BlockType.SimplePacket:
        return this.readSimplePacket(body);
      default:
        return undefined;
    }
  }

  private readInterface(body: ByteReader): Interface {
    const linkType = uintAt(body.bytes(8, 'the interface description'), 0, 2, this.littleEndian);
    const options = new Map<number, Buffer>();
    while (body.remaining > 0 && !options.has(OptionCode.End)) {
      const code = this.uint(body, 2, 'an option code');
      const length = this.uint(body, 2, 'an option length');
      options.set(code, body.bytes(length + paddingAfter(length), 'an option').subarray(0, length));
    }
    const resolution = options.get(OptionCode.TimeResolution)?.[0] ?? 6;
    const offset = options.get(OptionCode.TimeOffset);
    return {
      linkType,
      name: options.get(OptionCode.InterfaceName)?.toString().replaceAll('\0', ''),
      ticksPerSecond: (resolution & 0x80 ? 2n : 10n) ** BigInt(resolution & 0x7f),
      offsetSeconds:
        offset?.length === 8
          ? Number(this.littleEndian ? offset.readBigInt64LE() : offset.readBigInt64BE())
          : 0,
    };
  }

  private readEnhancedPacket(body: ByteReader): Frame {
    const { linkType, name, ticksPerSecond, offsetSeconds } = this.interface(
      this.uint(body, 4, 'the interface id'),
    );
    const ticks = (BigInt(this.uint(body, 4, 'the time')) << 32n) + BigInt(this.uint(body, 4, 'the time'));
    const capturedLength = this.uint(body, 4, 'the captured length');
    const originalLength = this.uint(body, 4, 'the original length');
    return {
      linkType,
      timeUs: Number((ticks * 1_000_000n) / ticksPerSecond) + offsetSeconds * 1e6,
      interfaceName: name,
      bytes: body.bytes(capturedLength, 'the packet'),
      originalLength,
    };
  }

  private readSimplePacket(body: ByteReader): Frame {
    const { linkType, name } = this.interface(0);
    const originalLength = this.uint(body, 4, 'the original length');
    return {
      linkType,
      timeUs: 0,
      interfaceName: name,
      bytes: body.rest().subarray(0, originalLength),
      originalLength,
    };
  }

  private interface(id: number): Interface {
    const described = this.interfaces[id];
    if (!described) throw new DecodeError(`interface ${id} is not described`, 8, this.clause);
    return described;
  }

  private uint(body: ByteReader, length: number, field: string): number {
    return uintAt(body.bytes(length, field), 0, length, this.littleEndian);
  }
}
