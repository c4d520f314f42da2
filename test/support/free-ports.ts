import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';

/** Below the ports that the system hands out, so nobody is given one while a test leaves it unbound. */
const [FIRST, LAST] = [20_000, 32_000];

export async function isFree(port: number) {
  const [tcp, udp] = [createServer().listen(port, '127.0.0.1'), createSocket('udp4').bind(port, '127.0.0.1')];
  const attempts = await Promise.allSettled([once(tcp, 'listening'), once(udp, 'listening')]);
  await Promise.all(
    [tcp, udp].map((socket) => new Promise((closed) => socket.close(() => closed(undefined)))),
  );
  return attempts.every(({ status }) => status === 'fulfilled');
}

/** The first of `count` adjacent ports, an even one, all free for TCP and UDP. */
export async function freePorts(count = 1) {
  for (;;) {
    const first = randomInt(FIRST / 2, (LAST - count) >> 1) * 2;
    const free = await Promise.all(Array.from({ length: count }, (_, index) => isFree(first + index)));
    if (free.every(Boolean)) return first;
  }
}
