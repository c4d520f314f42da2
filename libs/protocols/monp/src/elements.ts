// The information elements of TS 24.379 15.2.
import { isUtf8 } from 'node:buffer';
import { type ByteReader, DecodeError, uintBytes } from '@mcx/wire';

const callTypes = { basic: 1, broadcast: 2, emergency: 3, imminentPeril: 4, private: 5, emergencyPrivate: 6 };
const commencements = { automatic: 0, manual: 1 };
const reasons = { reject: 0, mediaFailure: 1, busy: 2, securityContextFailure: 3, failed: 4 };

export type CallType = keyof typeof callTypes;
export type RejectReason = keyof typeof reasons;

/** The mandatory elements. Times are seconds since 1970. */
export interface Elements {
  readonly callId: number;
  readonly callType: CallType;
  /** Milliseconds. */
  readonly refreshInterval: number;
  readonly callStartTime: number;
  readonly lastChangeTime: number;
  readonly lastChanger: string;
  readonly groupId: string;
  readonly sdp: string;
  readonly originator: string;
  readonly sender: string;
  readonly caller: string;
  readonly callee: string;
  readonly commencement: keyof typeof commencements;
  readonly reason: RejectReason;
  readonly organization: string;
  /** An MCData or MCVideo message. */
  readonly carried: Buffer;
}

export interface ElementCodec<Value> {
  readonly title: string;
  read(reader: ByteReader): Value;
  /** Throws a RangeError for a value that cannot be coded. */
  write(value: Value): Buffer;
}

const defect = (reason: string, offset: number, clause: string): DecodeError =>
  new DecodeError(reason, offset, `TS 24.379 ${clause}`);

const unsigned = (title: string, octets: number): ElementCodec<number> => ({
  title,
  read: (reader) => reader.uint(octets, title),
  write: (value) => uintBytes(value, octets),
});

const enumerated = <Name extends string>(
  title: string,
  clause: string,
  codes: Record<Name, number>,
): ElementCodec<Name> => ({
  title,
  read(reader) {
    const code = reader.uint(1, title);
    const name = (Object.keys(codes) as Name[]).find((each) => codes[each] === code);
    if (name === undefined) throw defect(`${title} ${code} is reserved`, reader.offset - 1, clause);
    return name;
  },
  write: (name) => uintBytes(codes[name], 1),
});

/** Format LV-E. Every table of 15.1 gives these a value of at least one octet. */
const lengthPrefixed = (title: string, clause: string): ElementCodec<Buffer> => ({
  title,
  read(reader) {
    const length = reader.uint(2, `the length of ${title}`);
    if (length === 0) throw defect(`${title} is empty`, reader.offset - 2, clause);
    return reader.bytes(length, title);
  },
  write(value) {
    if (value.length === 0) throw new RangeError(`${title} is empty`);
    return Buffer.concat([uintBytes(value.length, 2), value]);
  },
});

function text(title: string, clause: string): ElementCodec<string> {
  const octets = lengthPrefixed(title, clause);
  return {
    title,
    read(reader) {
      const value = octets.read(reader);
      if (!isUtf8(value)) throw defect(`${title} is not UTF-8`, reader.offset - value.length, clause);
      return value.toString();
    },
    write: (value) => octets.write(Buffer.from(value)),
  };
}

export const elementCodecs: { readonly [Key in keyof Elements]: ElementCodec<Elements[Key]> } = {
  callId: unsigned('Call identifier', 2),
  callType: enumerated('Call type', '15.2.11', callTypes),
  refreshInterval: unsigned('Refresh interval', 2),
  callStartTime: unsigned('Call start time', 5),
  lastChangeTime: unsigned('Last call type change time', 5),
  lastChanger: text('Last user to change call type', '15.2.10'),
  groupId: text('MCPTT group ID', '15.2.5'),
  sdp: text('SDP', '15.2.6'),
  originator: text('Originating MCPTT user ID', '15.2.10'),
  sender: text('Sending MCPTT user ID', '15.2.10'),
  caller: text('MCPTT user ID of the caller', '15.2.10'),
  callee: text('MCPTT user ID of the callee', '15.2.10'),
  commencement: enumerated('Commencement mode', '15.2.7', commencements),
  reason: enumerated('Reason', '15.2.8', reasons),
  organization: text('Organization name', '15.2.13'),
  carried: {
    title: 'The carried message',
    read: (reader) => reader.bytes(Math.max(2, reader.remaining), 'the carried message'),
    write: (value) => value,
  },
};

export interface OptionalElements {
  readonly confirmMode?: true;
  readonly probeResponse?: true;
  readonly location?: Buffer;
}

export const identifiers = { confirmMode: 0x80, probeResponse: 0x81, location: 0x78 } as const;
export const locationCodec = lengthPrefixed('User location', '15.2.12');
