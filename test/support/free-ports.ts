import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';

/** Below the ports that the system hands out, so nobody is given one while a test leaves it unbound. */
const [FIRST, BLOCK, BLOCKS] = [20_000, 20, 600];
/** A listener here claims a block against other tests, until this process ends. */
const FIRST_CLAIM = FIRST - BLOCKS;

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
  const blocks = Math.ceil(count / BLOCK);
  for (;;) {
    const block = randomInt(BLOCKS - blocks);
    const first = FIRST + block * BLOCK;
    const claims = Array.from({ length: blocks }, (_, index) =>
      createServer()
        .listen(FIRST_CLAIM + block + index, '127.0.0.1')
        .unref(),
    );
    const claimed = await Promise.allSettled(claims.map((claim) => once(claim, 'listening')));
    if (claimed.every(({ status }) => status === 'fulfilled')) {
      const free = await Promise.all(Array.from({ length: count }, (_, index) => isFree(first + index)));
      if (free.every(Boolean)) return first;
    }
    for (const claim of claims) claim.close();
  }
}
