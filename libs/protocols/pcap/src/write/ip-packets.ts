import { addressPair, type Endpoint, uintBytes } from '@mcx/wire';
import { IpProtocol } from '../numbers';

const HOP_LIMIT = 64;
const DONT_FRAGMENT = 0x4000;
const CHECKSUM_OFFSET = { udp: 6, tcp: 16 };

export interface TcpHeader {
  readonly sequence: number;
  readonly acknowledged: number;
  readonly flags: number;
}

export function udpPacket(source: Endpoint, destination: Endpoint, payload: Buffer): Buffer {
  const datagram = Buffer.concat([ports(source, destination), Buffer.alloc(4), payload]);
  if (datagram.length > 0xffff) throw new RangeError(`${payload.length} octets do not fit in a UDP datagram`);
  datagram.writeUInt16BE(datagram.length, 4);
  return ipPacket('udp', source, destination, datagram);
}

export function tcpPacket(
  source: Endpoint,
  destination: Endpoint,
  header: TcpHeader,
  payload: Buffer,
): Buffer {
  const segment = Buffer.concat([ports(source, destination), Buffer.alloc(16), payload]);
  segment.writeUInt32BE(header.sequence >>> 0, 4);
  segment.writeUInt32BE(header.acknowledged >>> 0, 8);
  segment.writeUInt8(5 << 4, 12); // header length in words
  segment.writeUInt8(header.flags, 13);
  segment.writeUInt16BE(0xffff, 14); // window
  return ipPacket('tcp', source, destination, segment);
}

const ports = (source: Endpoint, destination: Endpoint): Buffer =>
  Buffer.concat([uintBytes(source.port, 2), uintBytes(destination.port, 2)]);

/** Fills in the checksum of `body` and puts an IP header before it. */
function ipPacket(transport: 'udp' | 'tcp', source: Endpoint, destination: Endpoint, body: Buffer): Buffer {
  const addresses = Buffer.concat(addressPair(source.address, destination.address));
  const protocol = IpProtocol[transport];
  // The pseudo-headers of IPv4 and IPv6 differ in layout only, which a sum does not see.
  const sum = checksum(Buffer.concat([addresses, uintBytes(protocol, 2), uintBytes(body.length, 2), body]));
  // In UDP a checksum of zero means "none", so its other spelling is sent.
  body.writeUInt16BE(transport === 'udp' && sum === 0 ? 0xffff : sum, CHECKSUM_OFFSET[transport]);
  const header = addresses.length === 8 ? ipv4Header : ipv6Header;
  return Buffer.concat([header(protocol, addresses, body.length), body]);
}

function ipv4Header(protocol: number, addresses: Buffer, bodyLength: number): Buffer {
  const header = Buffer.concat([Buffer.alloc(12), addresses]);
  header.writeUInt8(0x45, 0); // version, header length in words
  header.writeUInt16BE(header.length + bodyLength, 2);
  header.writeUInt16BE(DONT_FRAGMENT, 6);
  header.writeUInt8(HOP_LIMIT, 8);
  header.writeUInt8(protocol, 9);
  header.writeUInt16BE(checksum(header), 10);
  return header;
}

const ipv6Header = (protocol: number, addresses: Buffer, bodyLength: number): Buffer =>
  Buffer.concat([
    Buffer.of(0x60, 0, 0, 0),
    uintBytes(bodyLength, 2),
    Buffer.of(protocol, HOP_LIMIT),
    addresses,
  ]);

function checksum(bytes: Buffer): number {
  let sum = 0;
  for (let at = 0; at < bytes.length; at += 2) sum += (bytes[at] ?? 0) * 256 + (bytes[at + 1] ?? 0);
  while (sum > 0xffff) sum = (sum % 0x10000) + Math.floor(sum / 0x10000);
  return 0xffff - sum;
}
