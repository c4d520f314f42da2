import { IpProtocol } from '../numbers';

const HEADER_LENGTH = 8;
/** That of HMAC-SHA-1-96 and HMAC-MD5-96, and that of the 128-bit algorithms. */
const ICV_LENGTHS = [12, 16];

interface Content {
  readonly protocol: number;
  readonly body: Buffer;
}

/**
 * What an ESP packet in transport mode holds, if its cipher is the null one. Nothing in a packet says so:
 * it shows in the padding, which counts up from 1, and in a transport header that makes sense.
 */
export function unencryptedEsp(packet: Buffer): Content | undefined {
  return ICV_LENGTHS.map((length) => contentOf(packet.subarray(HEADER_LENGTH, -length))).find(Boolean);
}

function contentOf(padded: Buffer): Content | undefined {
  const [padLength = 0, protocol] = padded.subarray(-2);
  const end = padded.length - 2 - padLength;
  if (end < 0 || !padded.subarray(end, -2).every((octet, index) => octet === index + 1)) return undefined;
  const body = padded.subarray(0, end);
  const isUdp = protocol === IpProtocol.udp && end >= 8 && body.readUInt16BE(4) === end;
  // The urgent pointer is zero, and the header has at least five words.
  const isTcp =
    protocol === IpProtocol.tcp && end >= 20 && body.readUInt16BE(18) === 0 && body.readUInt8(12) >= 0x50;
  return isUdp || isTcp ? { protocol, body } : undefined;
}
