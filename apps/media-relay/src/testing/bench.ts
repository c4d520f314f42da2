import { createSocket } from 'node:dgram';
import { on, once } from 'node:events';
import { type BenchEvent, type MediaPlane, mediaRelay, type SrtpKey } from '@mcx/contracts';
import { startTestNetwork, type TestNetwork } from '@mcx/service-kit';
import type { Endpoint } from '@mcx/wire';
import { onTestFinished } from 'vitest';
import { mediaRelayFunction } from '..';

export const testKey = (fill: number, carriesRoc = false): SrtpKey => ({
  masterKey: Buffer.alloc(16, fill),
  masterSalt: Buffer.alloc(12, fill),
  mki: Buffer.alloc(carriesRoc ? 8 : 4, fill),
  carriesRoc,
});

export interface TestSocket {
  readonly endpoint: Endpoint;
  /** Resolves, once the relay has dealt with the datagram, to the events it caused other than packets. */
  send(datagram: Buffer, to: Endpoint): Promise<BenchEvent[]>;
  next(): Promise<Buffer>;
}

export interface TestBench extends TestNetwork {
  readonly ports: Readonly<Record<'audio' | 'rtcp' | 'control', Endpoint>>;
  configure(plane: MediaPlane): Promise<void>;
  socket(): Promise<TestSocket>;
}

/** A media relay and sockets for a UE, all closed when the test ends. */
export async function startBench(): Promise<TestBench> {
  const network = await startTestNetwork([mediaRelayFunction]);
  onTestFinished(() => network.close());
  const { audio, control } = await network.bus.request(mediaRelay.endpoints);
  return {
    ...network,
    ports: { audio, rtcp: { ...audio, port: audio.port + 1 }, control },
    configure: (plane) => network.bus.request(mediaRelay.configure, plane),
    socket: () => openSocket(network),
  };
}

async function openSocket(network: TestNetwork): Promise<TestSocket> {
  const socket = createSocket('udp4');
  const messages = on(socket, 'message');
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void socket.close());
  const { address, port } = socket.address();
  return {
    endpoint: { address, port },
    next: async () => ((await messages.next()).value as [Buffer])[0],
    async send(datagram, to) {
      const start = network.events.length;
      socket.send(datagram, to.port, to.address);
      await network.take('packet', ({ transit }) => transit.direction === 'fromUe');
      await network.bus.request(mediaRelay.endpoints);
      return network.events.slice(start).filter(({ kind }) => kind !== 'packet');
    },
  };
}
