import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { parseSip, serializeSip, type SipMessage, StreamFramer } from '@mcx/sip';
import { onTestFinished } from 'vitest';
import { Inbox } from './inbox';

export const LOOPBACK = '127.0.0.1';

/** A UE's socket, which is closed when the test ends. */
export interface TestSocket {
  readonly transport: 'UDP' | 'TCP';
  readonly port: number;
  /** A connection ignores the port. */
  send(message: SipMessage | Buffer | string, port: number): void;
  next(): Promise<Received>;
}

export type Received = SipMessage & { readonly fromPort: number };

const bytesOf = (message: SipMessage | Buffer | string): Buffer | string =>
  typeof message === 'string' || Buffer.isBuffer(message) ? message : serializeSip(message);

export async function udpSocket(): Promise<TestSocket> {
  const socket = createSocket('udp4');
  const inbox = new Inbox<Received>();
  socket.on('message', (bytes, { port }) => inbox.put({ ...parseSip(bytes), fromPort: port }));
  await once(socket.bind(0, LOOPBACK), 'listening');
  onTestFinished(() => void socket.close());
  return {
    transport: 'UDP',
    port: socket.address().port,
    send: (message, port) => socket.send(bytesOf(message), port, LOOPBACK),
    next: () => inbox.take(),
  };
}

export async function tcpSocket(fromPort: number): Promise<TestSocket & { readonly raw: Socket }> {
  const raw = connect({ port: fromPort, host: LOOPBACK, noDelay: true });
  const inbox = new Inbox<Received>();
  const framer = new StreamFramer();
  raw.on('data', (chunk: Buffer) => {
    for (const frame of framer.push(chunk)) {
      if (frame.kind === 'message') inbox.put({ ...parseSip(frame.bytes), fromPort });
    }
  });
  await once(raw, 'connect');
  onTestFinished(() => void raw.destroy());
  return {
    raw,
    transport: 'TCP',
    port: raw.localPort ?? 0,
    send: (message) => raw.write(bytesOf(message)),
    next: () => inbox.take(),
  };
}
