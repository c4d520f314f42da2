import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { udpTypeOf } from '@mcx/wire';

const ATTEMPTS = 20;

async function bound(address: string, port: number, reuseAddr: boolean): Promise<Socket> {
  const socket = createSocket({ type: udpTypeOf(address), reuseAddr });
  try {
    await once(socket.bind(port, address), 'listening');
    return socket.on('error', () => undefined);
  } catch (error) {
    socket.close();
    throw error;
  }
}

/**
 * The network names the ports on which the UE must listen. This keeps one from other benches and programs of
 * the machine, while a UE here can still share it. The socket is connected to itself, so it takes no datagram.
 */
export async function reservePort(address: string): Promise<Socket> {
  for (let attempt = 1; ; attempt++) {
    // A socket that shares might be given a port that is reserved already.
    const probe = await bound(address, 0, false);
    const { port } = probe.address();
    probe.close();
    try {
      const holder = await bound(address, port, true);
      await new Promise((resolve) => holder.connect(port, address, () => resolve(undefined)));
      return holder;
    } catch (error) {
      if (attempt === ATTEMPTS) throw error;
    }
  }
}
