import { canonicalHost, isIpv6 } from '@mcx/wire';

const IPV4_MAPPED_PREFIX = Buffer.from('00000000000000000000ffff', 'hex');

/** Both addresses in one family: four octets each if both are IPv4, mapped or not, and otherwise sixteen. */
export function addressPair(source: string, destination: string): [Buffer, Buffer] {
  const [from, to] = [asIpv6(source), asIpv6(destination)];
  return isMapped(from) && isMapped(to) ? [from.subarray(12), to.subarray(12)] : [from, to];
}

export function addressText(bytes: Buffer): string {
  if (bytes.length === 4) return bytes.join('.');
  return canonicalHost(bytes.toString('hex').replace(/.{4}(?!$)/g, '$&:'));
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
