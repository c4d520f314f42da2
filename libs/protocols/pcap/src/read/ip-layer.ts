import { addressText, ipv4Text, ByteReader } from '@mcx/wire';
import { IpProtocol } from '../numbers';

export interface IpPacket {
  readonly source: string;
  readonly destination: string;
  readonly protocol: number;
  readonly body: Buffer;
  readonly fragment?: Fragment;
}

export interface Fragment {
  readonly id: number;
  readonly offset: number;
  readonly more: boolean;
}

/** Hop-by-hop options, routing and destination options. */
const IPV6_OPTION_HEADERS = [0, 43, 60];
const IPV6_FRAGMENT_HEADER = 44;

/** Undefined for anything but UDP, TCP and ESP. */
export function decodeIp(bytes: Buffer): IpPacket | undefined {
  const reader = new ByteReader(bytes, 'IP');
  const version = (bytes[0] ?? 0) >> 4;
  if (version === 4) return readIpv4(reader);
  if (version === 6) return readIpv6(reader);
  throw reader.error(`the IP version is ${version}`);
}

const isTransport = (protocol: number): boolean =>
  protocol === IpProtocol.udp || protocol === IpProtocol.tcp || protocol === IpProtocol.esp;

const fragmentOf = (id: number, offset: number, more: boolean): Fragment | undefined =>
  offset > 0 || more ? { id, offset, more } : undefined;

function readIpv4(reader: ByteReader): IpPacket | undefined {
  const available = reader.remaining;
  const header = reader.bytes(20, 'the IPv4 header');
  const protocol = header.readUInt8(9);
  if (!isTransport(protocol)) return undefined;
  const headerLength = (header.readUInt8(0) & 0x0f) * 4;
  // A sender that leaves segmentation to its network card may write a length of zero.
  const totalLength = header.readUInt16BE(2) || available;
  if (headerLength < header.length || totalLength < headerLength) {
    throw reader.error(`an IPv4 packet of ${totalLength} octets has a header of ${headerLength}`, 0);
  }
  if (headerLength > header.length) reader.bytes(headerLength - header.length, 'the IPv4 options');
  const fragmentation = header.readUInt16BE(6);
  return {
    source: ipv4Text(header, 12),
    destination: ipv4Text(header, 16),
    protocol,
    body: reader.bytes(totalLength - headerLength, 'the IPv4 payload'),
    fragment: fragmentOf(
      header.readUInt16BE(4),
      (fragmentation & 0x1fff) * 8,
      (fragmentation & 0x2000) !== 0,
    ),
  };
}

function readIpv6(reader: ByteReader): IpPacket | undefined {
  const header = reader.bytes(40, 'the IPv6 header');
  const end = header.length + (header.readUInt16BE(4) || reader.remaining);
  let protocol = header.readUInt8(6);
  while (IPV6_OPTION_HEADERS.includes(protocol)) {
    protocol = reader.uint(1, 'an extension header');
    reader.bytes(reader.uint(1, 'an extension header') * 8 + 6, 'an extension header');
  }
  let fragment: Fragment | undefined;
  if (protocol === IPV6_FRAGMENT_HEADER) {
    const extension = reader.bytes(8, 'the fragment header');
    const fragmentation = extension.readUInt16BE(2);
    protocol = extension.readUInt8(0);
    fragment = fragmentOf(extension.readUInt32BE(4), fragmentation & ~7, (fragmentation & 1) !== 0);
  }
  if (!isTransport(protocol)) return undefined;
  if (reader.offset > end) throw reader.error('the IPv6 extension headers exceed the payload length', 4);
  return {
    source: addressText(header.subarray(8, 24)),
    destination: addressText(header.subarray(24, 40)),
    protocol,
    body: reader.bytes(end - reader.offset, 'the IPv6 payload'),
    fragment,
  };
}
