import { decodeRtcpDatagram, looksLikeRtcp, type RtcpDatagram } from '@mcx/media-control';
import { decodeRtp, type SrtpFailure, type Unprotected } from '@mcx/srtp';
import { tryDecode } from '@mcx/wire';

/** The length of an RTP header, and of a media control message without fields. */
const SHORTEST_PACKET = 12;
const STUN_HEADER_LENGTH = 20;
const STUN_MAGIC_COOKIE = 0x2112a442;

/** What clients send only to open a NAT: STUN, zeros, or a few arbitrary octets. */
export const opensNat = (datagram: Buffer): boolean =>
  (datagram.length < SHORTEST_PACKET && !looksLikeRtcp(datagram)) ||
  datagram.every((octet) => octet === 0) ||
  isStun(datagram);

const isStun = (datagram: Buffer): boolean =>
  datagram.length >= STUN_HEADER_LENGTH &&
  datagram.readUInt8(0) >> 6 === 0 &&
  datagram.readUInt32BE(4) === STUN_MAGIC_COOKIE;

/** The keep-alive of TS 24.229 K.5.2.1, without protection. */
export const isEmptyRtp = (datagram: Buffer): boolean =>
  tryDecode(() => decodeRtp(datagram)).value?.payload.length === 0;

/** A datagram that failed as SRTCP, read as plain RTCP. One that ends in the right MKI is not plain. */
export const asPlainRtcp = (datagram: Buffer, failure: SrtpFailure): RtcpDatagram | undefined =>
  failure.kind === 'authentication' ? undefined : tryDecode(() => decodeRtcpDatagram(datagram)).value;

/** A copy of a datagram that is well-formed without protection. */
export function readPlain(protocol: 'srtp' | 'srtcp', datagram: Buffer): Unprotected {
  const { defect } = tryDecode<unknown>(() =>
    (protocol === 'srtp' ? decodeRtp : decodeRtcpDatagram)(datagram),
  );
  return defect
    ? { failure: { ...defect, kind: 'malformed' } }
    : { packet: Buffer.from(datagram), encrypted: false };
}
