import { ByteReader } from '@mcx/wire';
import { LinkType } from '../numbers';

const IP_ETHERTYPES = [0x0800, 0x86dd];
const VLAN_ETHERTYPES = [0x8100, 0x88a8, 0x9100];
/** IPv4, then IPv6 as the several BSDs number it. */
const IP_FAMILIES = [2, 24, 28, 30];

/** Gives the IP packet in a frame, or undefined if the frame holds something else. */
type Unwrap = (frame: Buffer) => Buffer | undefined;

const withEthertype =
  (headerLength: number, typeOffset: number): Unwrap =>
  (frame) => {
    const reader = new ByteReader(frame, 'link layer');
    let ethertype = reader.bytes(headerLength, 'the link header').readUInt16BE(typeOffset);
    while (VLAN_ETHERTYPES.includes(ethertype)) ethertype = reader.bytes(4, 'a VLAN tag').readUInt16BE(2);
    return IP_ETHERTYPES.includes(ethertype) ? reader.rest() : undefined;
  };

/** The family is in the byte order of the capturing host. */
const loopback: Unwrap = (frame) => {
  const reader = new ByteReader(frame, 'link layer');
  const family = reader.bytes(4, 'the loopback header');
  return IP_FAMILIES.includes(Math.min(family.readUInt32BE(), family.readUInt32LE()))
    ? reader.rest()
    : undefined;
};

const raw: Unwrap = (frame) => frame;

export const linkLayers: Readonly<Record<number, Unwrap>> = {
  [LinkType.BsdLoopback]: loopback,
  [LinkType.OpenBsdLoopback]: loopback,
  [LinkType.Ethernet]: withEthertype(14, 12),
  [LinkType.LinuxCooked]: withEthertype(16, 14),
  [LinkType.LinuxCooked2]: withEthertype(20, 0),
  [LinkType.RawIp]: raw,
  [LinkType.Ipv4]: raw,
  [LinkType.Ipv6]: raw,
};
