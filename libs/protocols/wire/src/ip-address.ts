import { canonicalHost, isIpv6 } from './endpoint';

const IPV4_MAPPED_PREFIX = Buffer.from('00000000000000000000ffff', 'hex');

/** Both addresses in one family: four octets each if both are IPv4, mapped or not, and otherwise sixteen. */
export function addressPair(source: string, destination: string): [Buffer, Buffer] {
  const [from, to] = [asIpv6(source), asIpv6(destination)];
  return isMapped(from) && isMapped(to) ? [from.subarray(12), to.subarray(12)] : [from, to];
}

export const addressBytes = (address: string): Buffer => addressPair(address, address)[0];

export const ipv4Text = (bytes: Buffer, at: number): string =>
  `${bytes[at]}.${bytes[at + 1]}.${bytes[at + 2]}.${bytes[at + 3]}`;

/** Spelling an IPv6 address takes longer than reading a frame, and a capture has few of them. */
const ipv6Texts = new Map<string, string>();
const MOST_IPV6_TEXTS = 4096;

export function addressText(bytes: Buffer): string {
  if (bytes.length === 4) return ipv4Text(bytes, 0);
  const digits = bytes.toString('hex');
  const known = ipv6Texts.get(digits);
  if (known) return known;
  const text = canonicalHost(digits.replace(/.{4}(?!$)/g, '$&:'));
  if (ipv6Texts.size === MOST_IPV6_TEXTS) ipv6Texts.clear();
  ipv6Texts.set(digits, text);
  return text;
}

const isMapped = (address: Buffer): boolean => address.subarray(0, 12).equals(IPV4_MAPPED_PREFIX);

function asIpv6(address: string): Buffer {
  const literal = isIpv6(address) ? address.replace(/%.*/, '') : `::ffff:${address}`;
  if (!URL.canParse(`http://[${literal}]`)) throw new RangeError(`"${address}" is not an IP address`);
  const [head = '', tail = ''] = canonicalHost(literal)
    .replace(/[0-9a-f]+/g, (group) => group.padStart(4, '0'))
    .split('::')
    .map((groups) => groups.replaceAll(':', ''));
  return Buffer.from(head.padEnd(32 - tail.length, '0') + tail, 'hex');
}
