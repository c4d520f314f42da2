import { DecodeError } from './decode-error';

/** A cursor over big-endian fields that reports a short read with the field's name and offset. */
export class ByteReader {
  private position = 0;

  constructor(
    private readonly source: Buffer,
    private readonly clause: string,
    private readonly base = 0,
  ) {}

  /** The cursor, counted from the start of the outermost input. */
  get offset(): number {
    return this.base + this.position;
  }

  get remaining(): number {
    return this.source.length - this.position;
  }

  bytes(length: number, field: string): Buffer {
    if (length > this.remaining) {
      throw this.error(`${field} needs ${length} octets but ${this.remaining} remain`);
    }
    this.position += length;
    return this.source.subarray(this.position - length, this.position);
  }

  /** An unsigned integer of one to six octets. */
  uint(length: number, field: string): number {
    return this.bytes(length, field).readUIntBE(0, length);
  }

  rest(): Buffer {
    return this.bytes(this.remaining, 'the rest');
  }

  /** A reader confined to the next `length` octets, whose errors keep the outer offsets. */
  section(length: number, field: string, clause = this.clause): ByteReader {
    const start = this.offset;
    return new ByteReader(this.bytes(length, field), clause, start);
  }

  error(reason: string, offset = this.offset): DecodeError {
    return new DecodeError(reason, offset, this.clause);
  }
}

/** A big-endian unsigned integer of one to six octets. */
export function uintBytes(value: number, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  bytes.writeUIntBE(value, 0, length);
  return bytes;
}
