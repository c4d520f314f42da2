// Writes captures without the product's writer, so that its reader meets another's bytes. No checksums.
import { readFileSync } from 'node:fs';
import { looksLikeRtcp } from '@mcx/media-control';
import { type CapturedPacket, CaptureReader } from '@mcx/pcap';
import { type Endpoint, hostPort, uintBytes } from '@mcx/wire';

export type Datagram = Pick<CapturedPacket, 'source' | 'destination' | 'payload'>;

export const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');

export function readPackets(file: string) {
  const reader = new CaptureReader();
  return [...reader.push(readFileSync(file)), ...reader.end()].filter((event) => event.kind === 'packet');
}

/** What a run's UE and network would have sent without SRTCP. */
export const withoutSrtcp = (file: string) =>
  readPackets(file).filter(
    ({ payload, dissector }) => dissector === 'rtcp' || !looksLikeRtcp(payload) || dissector === undefined,
  );

/** An IPv6 address must have the form `2001:db8::n`. */
const octetsOf = ({ address }: Endpoint) =>
  address.includes(':')
    ? hex(`20010db8${address.split('::')[1].padStart(24, '0')}`)
    : Buffer.from(address.split('.').map(Number));

function ipPacket({ source, destination }: Datagram, protocol: number, body: Buffer, fragment = 0) {
  const addresses = Buffer.concat([octetsOf(source), octetsOf(destination)]);
  const header =
    addresses.length === 8
      ? [hex('4500'), uintBytes(20 + body.length, 2), uintBytes(fragment, 4), Buffer.of(64, protocol, 0, 0)]
      : [hex('60000000'), uintBytes(body.length, 2), Buffer.of(protocol, 64)];
  return Buffer.concat([...header, addresses, body]);
}

const ports = ({ source, destination }: Datagram) => [
  uintBytes(source.port, 2),
  uintBytes(destination.port, 2),
];

const udpBody = (datagram: Datagram) =>
  Buffer.concat([
    ...ports(datagram),
    uintBytes(8 + datagram.payload.length, 2),
    hex('0000'),
    datagram.payload,
  ]);

export const udp = (datagram: Datagram) => ipPacket(datagram, 17, udpBody(datagram));

export const pieces = (bytes: Buffer, length: number) =>
  Array.from({ length: Math.ceil(bytes.length / length) }, (_, at) =>
    bytes.subarray(at * length, (at + 1) * length),
  );

/** IPv4 fragments of 512 octets. */
const udpFragments = (datagram: Datagram, id: number) =>
  pieces(udpBody(datagram), 512).map((body, at, all) =>
    ipPacket(datagram, 17, body, id * 2 ** 16 + (at < all.length - 1 ? 0x2000 : 0) + at * 64),
  );

export const tcp = (segment: Datagram, sequence: number, syn = false) =>
  ipPacket(
    segment,
    6,
    Buffer.concat([
      ...ports(segment),
      uintBytes(sequence, 4),
      hex(`00000000 50 ${syn ? '02' : '08'} ffff 0000 0000`),
      segment.payload,
    ]),
  );

/** Gives the IP packets for one piece of traffic after another, as if each connection were open already. */
export function packetiser({ segmentLength = 1460, fragments = false } = {}) {
  const sequences = new Map<string, number>();
  let id = 0;
  return (traffic: Datagram & Pick<CapturedPacket, 'transport'>) => {
    if (traffic.transport === 'udp') return fragments ? udpFragments(traffic, ++id) : [udp(traffic)];
    const key = `${hostPort(traffic.source)} ${hostPort(traffic.destination)}`;
    const first = sequences.get(key) ?? 1;
    sequences.set(key, first + traffic.payload.length);
    return pieces(traffic.payload, segmentLength).map((payload, at) =>
      tcp({ ...traffic, payload }, first + at * segmentLength),
    );
  };
}

const links = {
  'raw IP': { type: 101, header: '' },
  Ethernet: { type: 1, header: '020000000001 020000000002 0800' },
  VLAN: { type: 1, header: '020000000001 020000000002 8100 0007 0800' },
  'Linux cooked': { type: 113, header: '0000 0304 0006 0000000000000000 0800' },
};

type Link = keyof typeof links;

const words = (...values: number[]) => Buffer.concat(values.map((value) => uintBytes(value, 4)));

export const pcapHeader = (link: Link) => words(0xa1b2c3d4, 0x00020004, 0, 0, 2 ** 18, links[link].type);

export function pcapRecord(packet: Buffer, timeMs: number, link: Link) {
  const header = hex(links[link].header);
  const length = header.length + packet.length;
  return Buffer.concat([
    words(Math.floor(timeMs / 1000), (timeMs % 1000) * 1000, length, length),
    header,
    packet,
  ]);
}

export const pcap = (packets: Buffer[], link: Link = 'raw IP') =>
  Buffer.concat([pcapHeader(link), ...packets.map((packet, at) => pcapRecord(packet, at, link))]);
