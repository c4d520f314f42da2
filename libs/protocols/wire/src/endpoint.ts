export interface Endpoint {
  /** An IPv4 or IPv6 literal, without brackets. */
  readonly address: string;
  readonly port: number;
}

export const isIpv6 = (address: string): boolean => address.includes(':');

export const udpTypeOf = (address: string): 'udp4' | 'udp6' => (isIpv6(address) ? 'udp6' : 'udp4');

/** An address as it stands in a URI. */
export const uriHost = (address: string): string => (isIpv6(address) ? `[${address}]` : address);

export const hostPort = ({ address, port }: Endpoint): string => `${uriHost(address)}:${port}`;

/** One spelling per IP address, without brackets; host names are only lower-cased. */
export function canonicalHost(host: string): string {
  const bare = host.replace(/^\[(.*)\]$/, '$1').toLowerCase();
  const url = `http://[${bare}]`;
  return isIpv6(bare) && URL.canParse(url) ? new URL(url).hostname.slice(1, -1) : bare;
}

export const sameHost = (a: string, b: string): boolean => canonicalHost(a) === canonicalHost(b);
