import { createSocket, type Socket as UdpSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer, isIP, type Server, type Socket } from 'node:net';
import { type Endpoint, udpTypeOf } from '@mcx/wire';
import { fail, Failure, note } from './failure';
import type { Lifetime } from './lifetime';

const BIND_ATTEMPTS = 20;

export interface UdpPort {
  readonly port: number;
  send(bytes: Buffer, to: Endpoint): void;
}

/** The host names of the specifications are identities, so the client never resolves a name. */
export const literalAddress = (host: string): string =>
  isIP(host) ? host : fail(`${host} is not an IP address`);

export async function bindUdp(
  lifetime: Lifetime,
  local: Endpoint,
  receive: (bytes: Buffer) => void,
): Promise<UdpPort> {
  const socket = createSocket(udpTypeOf(local.address));
  socket.on('message', (bytes) => lifetime.run(() => receive(bytes)));
  await listening(lifetime, socket.bind(local), local);
  return {
    port: socket.address().port,
    send(bytes, { address, port }) {
      if (!lifetime.closed) socket.send(bytes, port, literalAddress(address));
    },
  };
}

export async function listenTcp(
  lifetime: Lifetime,
  local: Endpoint,
  accept: (connection: Socket) => void,
): Promise<void> {
  await listening(lifetime, createServer(accept).listen(local.port, local.address), local);
}

export async function listening(
  lifetime: Lifetime,
  socket: UdpSocket | Server,
  local: Endpoint,
): Promise<void> {
  socket.on('error', (error: Error) => note(error.message));
  const error = await once(socket, 'listening').then(
    () => undefined,
    (cause: Error) => cause,
  );
  lifetime.onClose(() => socket.close());
  if (error) fail(`cannot listen on ${local.address}: ${error.message}`);
  if (lifetime.closed) fail('closed while opening a port');
}

/** For ports that depend on each other: if one is taken, all are freed and `bind` starts again. */
export async function bindTogether<T>(lifetime: Lifetime, bind: (ports: Lifetime) => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    const ports = lifetime.child();
    try {
      return await bind(ports);
    } catch (error) {
      ports.close();
      if (!(error instanceof Failure) || lifetime.closed || attempt === BIND_ATTEMPTS) throw error;
    }
  }
}
