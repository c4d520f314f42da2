import { isUtf8 } from 'node:buffer';
import { addressBytes, addressText, type ByteReader, padded, paddingAfter, uintBytes } from '@mcx/wire';
import type { FloorLocation, MediaControlFields, TrackInfo } from './types';

/** The coding of a field's value, without id, length and final padding. */
export interface ValueCodec<T> {
  /** @param skipSpare consumes octets that the sender must set to zero */
  read(reader: ByteReader, skipSpare: (length: number) => void): T;
  write(value: T): Buffer;
  /** The value always ends on a word boundary, so it can be read when the length octet falls short of it. */
  readonly fillsWords?: true;
}

type CodecOf<K extends keyof MediaControlFields> = ValueCodec<NonNullable<MediaControlFields[K]>>;

const octet = (value: number): Buffer => uintBytes(value, 1);
const word = (value: number): Buffer => uintBytes(value, 4);

function readText(reader: ByteReader, length = reader.remaining): string {
  const start = reader.offset;
  const bytes = reader.bytes(length, 'the text');
  if (!isUtf8(bytes)) throw reader.error('the text is not UTF-8', start);
  return bytes.toString();
}

export const uint = (length: number, spare = 0): ValueCodec<number> => ({
  read(reader, skipSpare) {
    const value = reader.uint(length, 'the value');
    skipSpare(spare);
    return value;
  },
  write: (value) => Buffer.concat([uintBytes(value, length), Buffer.alloc(spare)]),
});

export const text: ValueCodec<string> = {
  read: (reader) => readText(reader),
  write: (value) => Buffer.from(value),
};

export const opaque: ValueCodec<Buffer> = { read: (reader) => reader.rest(), write: (value) => value };

const list = <T>(item: ValueCodec<T>, spare = 0): ValueCodec<readonly T[]> => {
  const count = uint(1, spare);
  return {
    read: (reader, skipSpare) =>
      Array.from({ length: count.read(reader, skipSpare) }, () => item.read(reader, skipSpare)),
    write: (items) => Buffer.concat([count.write(items.length), ...items.map((each) => item.write(each))]),
  };
};

export const textList: ValueCodec<readonly string[]> = list({
  read: (reader) => readText(reader, reader.uint(1, 'the length of an entry')),
  write: (value) => Buffer.concat([octet(Buffer.byteLength(value)), Buffer.from(value)]),
});

/** The approved suite's length counts the SSRCs alone; TS 24.380 8.2.3.18 adds the number and spare octets. */
export const ssrcList: CodecOf<'ssrcs'> = { ...list(uint(4), 1), fillsWords: true };

/** Octets in the value of each location type, TS 24.380 table 8.2.3.21-3. */
const LOCATION_LENGTHS = [0, 7, 5, 3, 2, 1, 6, 2];

export const location: ValueCodec<FloorLocation> = {
  read(reader) {
    const type = reader.uint(1, 'the location type');
    const value = reader.bytes(LOCATION_LENGTHS[type] ?? reader.remaining, `a location of type ${type}`);
    return value.length > 0 ? { type, value } : { type };
  },
  write: ({ type, value = Buffer.alloc(0) }) => Buffer.concat([octet(type), value]),
};

export const locationList: CodecOf<'locations'> = list(location);

export const rejectCause: CodecOf<'rejectCause'> = {
  read(reader) {
    const cause = reader.uint(2, 'the cause');
    return reader.remaining > 0 ? { cause, phrase: readText(reader) } : { cause };
  },
  write: ({ cause, phrase = '' }) => Buffer.concat([uintBytes(cause, 2), Buffer.from(phrase)]),
};

export const queueInfo: CodecOf<'queueInfo'> = {
  read: (reader) => ({ position: reader.uint(1, 'the position'), priority: reader.uint(1, 'the priority') }),
  write: ({ position, priority }) => Buffer.concat([octet(position), octet(priority)]),
};

/** TS 24.380 8.2.3.13 leaves open whether the length counts the participant type's padding. We count it. */
export const trackInfo: ValueCodec<TrackInfo> = {
  fillsWords: true,
  read(reader, skipSpare) {
    const queueingCapability = reader.uint(1, 'the queueing capability');
    const typeLength = reader.uint(1, 'the participant type length');
    const participantType = readText(reader, typeLength);
    skipSpare(paddingAfter(typeLength));
    const participantReferences: number[] = [];
    while (reader.remaining > 0) participantReferences.push(reader.uint(4, 'a participant reference'));
    return { queueingCapability, participantType, participantReferences };
  },
  write: ({ queueingCapability, participantType, participantReferences }) =>
    Buffer.concat([
      octet(queueingCapability),
      octet(Buffer.byteLength(participantType)),
      padded(Buffer.from(participantType)),
      ...participantReferences.map(word),
    ]),
};

export const mediaStreams: CodecOf<'mediaStreams'> = {
  read: (reader) => ({
    mediaStream: reader.uint(1, 'the media stream'),
    // TS 24.380 8.3.3.2 needs the control channel only when there is floor control.
    controlChannel: reader.remaining > 0 ? reader.uint(1, 'the control channel') : 0,
  }),
  write: ({ mediaStream, controlChannel }) => Buffer.concat([octet(mediaStream), octet(controlChannel)]),
};

export const sessionIdentity: CodecOf<'sessionIdentity'> = {
  read: (reader) => ({ sessionType: reader.uint(1, 'the session type'), uri: readText(reader) }),
  write: ({ sessionType, uri }) => Buffer.concat([octet(sessionType), Buffer.from(uri)]),
};

/** By the IP version of TS 24.380 8.4.3.3. */
const ADDRESS_LENGTHS = [4, 16];

export const mbmsSubchannel: CodecOf<'mbmsSubchannel'> = {
  read(reader) {
    const lines = reader.uint(1, 'the m-line numbers');
    const version = reader.uint(1, 'the IP version') >> 4;
    const length = ADDRESS_LENGTHS[version];
    if (!length) throw reader.error(`IP version ${version} is reserved`, reader.offset - 1);
    const floorLine = lines & 0x0f;
    return {
      audioLine: lines >> 4,
      floorLine,
      ...(floorLine > 0 && { floorPort: reader.uint(4, 'the floor control port') }),
      mediaPort: reader.uint(4, 'the media port'),
      address: addressText(reader.bytes(length, 'the IP address')),
    };
  },
  write({ audioLine, floorLine, floorPort, mediaPort, address }) {
    if (floorLine > 0x0f || floorLine > 0 !== (floorPort !== undefined))
      throw new RangeError('a floor control port goes with a floor m-line from 1 to 15');
    const bytes = addressBytes(address);
    const ports = floorPort === undefined ? [mediaPort] : [floorPort, mediaPort];
    const version = ADDRESS_LENGTHS.indexOf(bytes.length);
    return Buffer.concat([octet(audioLine * 16 + floorLine), octet(version << 4), ...ports.map(word), bytes]);
  },
};
