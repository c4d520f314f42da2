import { execFile } from 'node:child_process';
import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const LOOPBACK = '127.0.0.1';

/** For signalling, control and audio. SIPp also binds the audio port + 2, for video. */
export async function freeSippPorts(): Promise<number[]> {
  const sockets: Socket[] = [];
  const take = async (port = 0) => {
    const socket = createSocket('udp4');
    sockets.push(socket);
    await once(socket.bind(port, LOOPBACK), 'listening');
    return socket.address().port;
  };
  const ports = [await take(), await take(), await take()];
  const videoPort = await take(ports[2]! + 2).catch(() => undefined);
  await Promise.all(sockets.map((socket) => once(socket.close(), 'close')));
  return videoPort ? ports : freeSippPorts();
}

/** Plays one call of a scenario in this folder. */
export function startSipp(
  scenario: string,
  pcscfPort: number,
  [local, control, media]: number[],
  more: unknown[] = [],
) {
  const args = [
    [`${LOOPBACK}:${pcscfPort}`, '-sf', join(import.meta.dirname, `${scenario}.xml`), '-m', 1],
    ['-i', LOOPBACK, '-p', local, '-bind_local', '-max_socket', 10],
    ['-ci', LOOPBACK, '-cp', control, '-mi', LOOPBACK, '-mp', media],
    ['-auth_uri', 'ims.example.org', '-default_behaviors', 'abortunexp', '-nostdin'],
    ['-timeout', '30s', '-timeout_error', ...more],
  ];
  const finished = new Promise<{ passed: boolean; errors: string }>((resolve) => {
    const child = execFile('sipp', args.flat().map(String), { cwd: tmpdir() }, (error, _, errors) =>
      resolve({ passed: !error, errors }),
    );
    onTestFinished(() => void child.kill('SIGKILL'));
  });
  return { finished };
}
