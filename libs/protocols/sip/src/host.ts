import { uriHost } from '@mcx/wire';
import type { Scanner } from './scanner';

export interface HostPort {
  /** A name or an IP address; IPv6 without its brackets. */
  host: string;
  port?: number;
}

export function readHost(scanner: Scanner): string {
  if (scanner.next !== '[') return scanner.require(/[a-z\d][a-z\d.-]*/iy, 'a host');
  const start = scanner.position;
  const reference = scanner.take(/\[[\da-f:.]+\]/iy);
  if (!URL.canParse(`http://${reference}`)) throw scanner.error('malformed IPv6 reference', start);
  return reference.slice(1, -1);
}

export const readPort = (scanner: Scanner): number => scanner.integer('a port', 65535);

export const formatHostPort = ({ host, port }: HostPort): string =>
  port === undefined ? uriHost(host) : `${uriHost(host)}:${port}`;
