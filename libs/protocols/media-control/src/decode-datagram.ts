import { ByteReader, DecodeError } from '@mcx/wire';
import { decodeFields, trailingPadding } from './decode-fields';
import {
  ACK_BIT,
  APP_HEADER_LENGTH,
  APP_PACKET_TYPE,
  PADDING_BIT,
  SUBTYPE_MASK,
  VERSION_2,
  zeroTailStart,
} from './layout';
import { messageInfo, typeOfSubtype } from './message-table';
import type { Irregularity, MediaControlMessage, OtherRtcpPacket, ProtocolName, RtcpDatagram } from './types';

const APP_FORMAT = 'TS 24.380 8.1.2';
const RTCP_FORMAT = 'RFC 3550 6.4.1';
/** Each message becomes an event that holds the whole datagram. */
const MAX_PACKETS = 32;

/** Whether the bytes begin as RTCP or SRTCP does, and not as RTP (RFC 5761 4). */
export function looksLikeRtcp([first = 0, packetType = 0]: Buffer): boolean {
  return (first & 0xc0) === VERSION_2 && packetType >= 192 && packetType <= 223;
}

/** Splits a plain RTCP datagram into its media control messages and its other packets. */
export function decodeRtcpDatagram(datagram: Buffer): RtcpDatagram {
  const messages: MediaControlMessage[] = [];
  const otherPackets: OtherRtcpPacket[] = [];
  const zeroTail = zeroTailStart(datagram);
  let offset = 0;
  do {
    if (messages.length + otherPackets.length === MAX_PACKETS)
      throw new DecodeError(`more than ${MAX_PACKETS} packets in one datagram`, offset, 'RFC 3550 6.1');
    const rest = datagram.subarray(offset);
    const length = declaredLength(rest, offset);
    const name = protocolName(rest);
    const isLast = offset + length >= zeroTail;

    if (name && offset === 0 && !endsAtBoundary(datagram, length, isLast)) {
      // The approved suite does not compare the length, so a lone message is read to the datagram's end.
      const reason = `the header gives ${length} octets but the message has ${datagram.length}`;
      const wrongLength: Irregularity = { kind: 'headerLength', reason, offset: 2, clause: APP_FORMAT };
      return { messages: [decodeMessage(name, datagram, 0, [wrongLength])], otherPackets };
    }
    const bytes = new ByteReader(rest, RTCP_FORMAT, offset).bytes(length, 'the RTCP packet');
    if (name) {
      const padding =
        isLast && rest.length > length ? [trailingPadding(rest.length - length, offset + length)] : [];
      messages.push(decodeMessage(name, bytes, offset, padding));
    } else {
      otherPackets.push({ packetType: bytes.readUInt8(1), offset, bytes });
    }
    offset += length;
  } while (offset < zeroTail);
  return { messages, otherPackets };
}

function declaredLength(packet: Buffer, offset: number): number {
  const header = new ByteReader(packet, RTCP_FORMAT, offset).bytes(4, 'the RTCP header');
  if (!looksLikeRtcp(header)) {
    throw new DecodeError(`0x${header.toString('hex')} is not an RTCP version 2 header`, offset, RTCP_FORMAT);
  }
  return (header.readUInt16BE(2) + 1) * 4;
}

function protocolName(packet: Buffer): ProtocolName | undefined {
  const name = packet.toString('latin1', 8, APP_HEADER_LENGTH);
  return packet[1] === APP_PACKET_TYPE && (name === 'MCPT' || name === 'MCPC' || name === 'MCMC')
    ? name
    : undefined;
}

/** Whether a first packet of this length is followed by nothing, by zeros or by another packet. */
const endsAtBoundary = (datagram: Buffer, length: number, isLast: boolean): boolean =>
  length <= datagram.length && (isLast || looksLikeRtcp(datagram.subarray(length)));

function decodeMessage(
  name: ProtocolName,
  packet: Buffer,
  offset: number,
  framing: readonly Irregularity[],
): MediaControlMessage {
  const header = new ByteReader(packet, APP_FORMAT, offset).bytes(APP_HEADER_LENGTH, 'the APP header');
  const first = header.readUInt8(0);
  const subtype = first & SUBTYPE_MASK;
  const type = typeOfSubtype(name, subtype);
  const ackRequested = (subtype & ACK_BIT) !== 0;
  const irregularities = [...framing];
  let data = packet.subarray(APP_HEADER_LENGTH);

  if (first & PADDING_BIT) {
    irregularities.push({ kind: 'paddingBit', reason: 'the padding bit is set', offset, clause: APP_FORMAT });
    data = withoutRtcpPadding(data, offset + packet.length - 1);
  }
  if (ackRequested && type !== 'unknown' && !messageInfo[type].mayRequestAck) {
    const reason = `${messageInfo[type].title} cannot request an acknowledgement`;
    const clause = `TS 24.380 ${{ MCPT: '8.2.2.1', MCPC: '8.3.2', MCMC: '8.4.2' }[name]}`;
    irregularities.push({ kind: 'ackBit', reason, offset, clause });
  }
  const body = decodeFields(name, data, offset + APP_HEADER_LENGTH);
  return {
    name,
    type,
    subtype,
    ackRequested,
    ssrc: header.readUInt32BE(4),
    ...body,
    irregularities: irregularities.concat(body.irregularities),
  };
}

function withoutRtcpPadding(data: Buffer, countOffset: number): Buffer {
  const count = data.at(-1) ?? 0;
  if (count === 0 || count > data.length) {
    const reason = `the padding bit is set but the padding count is ${count} of ${data.length} octets`;
    throw new DecodeError(reason, countOffset, RTCP_FORMAT);
  }
  return data.subarray(0, -count);
}
