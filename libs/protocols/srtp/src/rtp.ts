import { ByteReader, uintBytes } from '@mcx/wire';

/** RFC 3550 5.1. */
export interface RtpPacket {
  readonly payloadType: number;
  readonly marker: boolean;
  readonly sequenceNumber: number;
  readonly timestamp: number;
  readonly ssrc: number;
  readonly csrcs?: readonly number[];
  /** `data` is a whole number of words (RFC 3550 5.3.1). */
  readonly extension?: { readonly profile: number; readonly data: Buffer };
  readonly payload: Buffer;
  /** Octets of padding, the count octet included. */
  readonly paddingLength?: number;
}

const CLAUSE = 'RFC 3550 5.1';
const FIXED_HEADER_LENGTH = 12;
const VERSION_2 = 0x80;
const PADDING_BIT = 0x20;
const EXTENSION_BIT = 0x10;
const CSRC_COUNT_MASK = 0x0f;
const MARKER_BIT = 0x80;

export function encodeRtp(packet: RtpPacket): Buffer {
  const { payloadType, csrcs = [], extension, paddingLength = 0 } = packet;
  if (payloadType >= MARKER_BIT) throw new RangeError(`RTP payload type ${payloadType} is above 127`);
  if (csrcs.length > CSRC_COUNT_MASK) throw new RangeError(`RTP holds 15 CSRCs, not ${csrcs.length}`);
  if (extension && extension.data.length % 4 !== 0) {
    throw new RangeError(
      `An RTP extension of ${extension.data.length} octets is not a whole number of words`,
    );
  }
  const header = Buffer.allocUnsafe(FIXED_HEADER_LENGTH);
  header.writeUInt8(
    VERSION_2 | (paddingLength ? PADDING_BIT : 0) | (extension ? EXTENSION_BIT : 0) | csrcs.length,
  );
  header.writeUInt8((packet.marker ? MARKER_BIT : 0) | payloadType, 1);
  header.writeUInt16BE(packet.sequenceNumber, 2);
  header.writeUInt32BE(packet.timestamp, 4);
  header.writeUInt32BE(packet.ssrc, 8);

  const parts = [header, ...csrcs.map((csrc) => uintBytes(csrc, 4))];
  if (extension) {
    parts.push(uintBytes(extension.profile, 2), uintBytes(extension.data.length / 4, 2), extension.data);
  }
  parts.push(packet.payload);
  if (paddingLength) parts.push(Buffer.alloc(paddingLength - 1), uintBytes(paddingLength, 1));
  return Buffer.concat(parts);
}

export function decodeRtp(bytes: Buffer): RtpPacket {
  const reader = new ByteReader(bytes, CLAUSE);
  const header = readHeader(reader);
  // Every voice packet comes this way, and a spread would cost more than all the rest.
  if (!(bytes.readUInt8(0) & PADDING_BIT)) return Object.assign(header, { payload: reader.rest() });

  const paddingLength = bytes.readUInt8(bytes.length - 1);
  if (paddingLength === 0 || paddingLength > reader.remaining) {
    const reason = `the padding count is ${paddingLength} with ${reader.remaining} octets after the header`;
    throw reader.error(reason, bytes.length - 1);
  }
  return { ...header, payload: reader.bytes(reader.remaining - paddingLength, 'the payload'), paddingLength };
}

/** The octets that SRTP leaves in the clear: fixed header, CSRCs and extension. */
export function rtpHeaderLength(bytes: Buffer): number {
  if (bytes.length >= FIXED_HEADER_LENGTH && (bytes.readUInt8(0) & ~PADDING_BIT) === VERSION_2)
    return FIXED_HEADER_LENGTH;
  const reader = new ByteReader(bytes, CLAUSE);
  readHeader(reader);
  return reader.offset;
}

function readHeader(reader: ByteReader): Omit<RtpPacket, 'payload'> {
  const fixed = reader.bytes(FIXED_HEADER_LENGTH, 'the RTP header');
  const first = fixed.readUInt8(0);
  const second = fixed.readUInt8(1);
  if (first >> 6 !== 2) throw reader.error(`the RTP version is ${first >> 6}, not 2`, 0);
  const csrcCount = first & CSRC_COUNT_MASK;
  return {
    payloadType: second & ~MARKER_BIT,
    marker: second >= MARKER_BIT,
    sequenceNumber: fixed.readUInt16BE(2),
    timestamp: fixed.readUInt32BE(4),
    ssrc: fixed.readUInt32BE(8),
    ...(csrcCount > 0 && { csrcs: Array.from({ length: csrcCount }, () => reader.uint(4, 'a CSRC')) }),
    ...((first & EXTENSION_BIT) !== 0 && { extension: readExtension(reader) }),
  };
}

const readExtension = (reader: ByteReader): RtpPacket['extension'] => ({
  profile: reader.uint(2, 'the extension profile'),
  data: reader.bytes(4 * reader.uint(2, 'the extension length'), 'the header extension'),
});
