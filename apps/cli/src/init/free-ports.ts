import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer, isIPv6 } from 'node:net';

/** Any other error means that the address is not this machine's now, so nothing is known against the port. */
const isTaken = (error: unknown): boolean => (error as NodeJS.ErrnoException).code === 'EADDRINUSE';

async function isFree(address: string, port: number): Promise<boolean> {
  const tcp = createServer().listen(port, address);
  const udp = createSocket(isIPv6(address) ? 'udp6' : 'udp4').bind(port, address);
  const attempts = await Promise.allSettled([once(tcp, 'listening'), once(udp, 'listening')]);
  await Promise.all([tcp, udp].map((socket) => new Promise((closed) => socket.close(() => closed(true)))));
  return !attempts.some((attempt) => attempt.status === 'rejected' && isTaken(attempt.reason));
}

/** The wanted port, or the next one that neither this machine nor an earlier call has taken. */
export function portPicker(address: string): (wanted: number) => Promise<number> {
  const picked = new Set<number>();
  return async (wanted) => {
    let port = wanted;
    while (picked.has(port) || !(await isFree(address, port))) port++;
    picked.add(port);
    return port;
  };
}
