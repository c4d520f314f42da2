import { ByteReader, DecodeError } from '@mcx/wire';
import {
  type ElementCodec,
  elementCodecs,
  type Elements,
  identifiers,
  locationCodec,
  type OptionalElements,
} from './elements';
import { type MonpMessage, monpMessages, type MonpType } from './messages';

interface Layout {
  readonly code: number;
  readonly clause: string;
  readonly mandatory: readonly (keyof Elements)[];
  readonly optional: readonly (keyof OptionalElements)[];
}

const typesByCode = new Map(Object.entries(monpMessages).map(([type, { code }]) => [code, type as MonpType]));

/** One UDP payload (TS 24.379 15). Throws a DecodeError, as it does for a reserved value (15.2.1). */
export function decodeMonp(bytes: Buffer): MonpMessage {
  const code = new ByteReader(bytes, 'TS 24.379 15.2.2').uint(1, 'the message type');
  const type = typesByCode.get(code);
  if (!type) throw new DecodeError(`message type ${code} is reserved`, 0, 'TS 24.379 15.2.2');
  const { clause, mandatory, optional }: Layout = monpMessages[type];
  const reader = new ByteReader(bytes.subarray(1), clause, 1);
  const message: Record<string, unknown> = { type };
  for (const key of mandatory) message[key] = elementCodecs[key].read(reader);

  const unknownElements: Buffer[] = [];
  while (reader.remaining > 0) {
    const start = reader.offset;
    const identifier = reader.uint(1, 'an element identifier');
    const key = optional.find((each) => identifiers[each] === identifier && !(each in message));
    if (key) {
      message[key] = key === 'location' ? locationCodec.read(reader) : true;
    } else {
      skipUnknown(reader, identifier);
      unknownElements.push(bytes.subarray(start, reader.offset));
    }
  }
  return { ...message, ...(unknownElements.length > 0 && { unknownElements }) } as MonpMessage;
}

/** The identifier tells the format: T or TV, TLV-E, or TLV (TS 24.379 annex I). */
function skipUnknown(reader: ByteReader, identifier: number): void {
  if (identifier & 0x80) return;
  const name = `element 0x${identifier.toString(16).padStart(2, '0')}`;
  reader.bytes(reader.uint((identifier & 0x78) === 0x78 ? 2 : 1, `the length of ${name}`), name);
}

/** Properties that the message's table does not have are left out. Throws a RangeError. */
export function encodeMonp(message: MonpMessage): Buffer {
  const { code, mandatory, optional }: Layout = monpMessages[message.type];
  const values: Partial<Elements> & OptionalElements & Pick<MonpMessage, 'type'> = message;
  return Buffer.concat([
    Buffer.of(code),
    ...mandatory.map((key) => written<unknown>(elementCodecs[key], values[key])),
    ...optional.flatMap((key) => {
      const value = values[key];
      if (!value) return [];
      return [Buffer.of(identifiers[key]), ...(value === true ? [] : [written(locationCodec, value)])];
    }),
    ...(message.unknownElements ?? []),
  ]);
}

function written<Value>(codec: ElementCodec<Value>, value: Value): Buffer {
  try {
    return codec.write(value);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new RangeError(`${codec.title} is empty, too long or out of range`, { cause });
  }
}
