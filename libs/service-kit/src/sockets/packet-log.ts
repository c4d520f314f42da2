import { randomBytes } from 'node:crypto';
import type { Direction, Transit } from '@mcx/contracts';
import type { Endpoint } from '@mcx/wire';
import type { BenchLink } from '../bench-link';

const processTag = randomBytes(4).toString('hex');
let packetCount = 0;

export const nowUs = (): number => Math.round((performance.timeOrigin + performance.now()) * 1000);

export interface Path {
  readonly transport: 'udp' | 'tcp';
  readonly local: Endpoint;
  readonly remote: Endpoint;
}

/** Puts bytes into the bench's capture and says where they went. */
export function logPacket(link: BenchLink, path: Path, direction: Direction, payload: Buffer): Transit {
  const { transport, local, remote } = path;
  const [source, destination] = direction === 'fromUe' ? [remote, local] : [local, remote];
  const packetId = `${processTag}-${++packetCount}`;
  const transit = { packetId, timeUs: nowUs(), direction, transport, source, destination };
  link.publish({ kind: 'packet', transit, payload });
  return transit;
}

export function bindError(error: unknown, transport: string, address: string, port: number): Error {
  const { code, message } = error as NodeJS.ErrnoException;
  const causes: Record<string, string> = {
    EADDRINUSE: 'the port is in use',
    EADDRNOTAVAIL: "the address is not one of this machine's",
    EACCES: 'permission is denied',
  };
  const cause = causes[code ?? ''] ?? message;
  return Object.assign(new Error(`cannot listen on ${transport} ${address} port ${port}: ${cause}`), {
    code,
  });
}
