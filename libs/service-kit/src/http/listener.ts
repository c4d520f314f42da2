import type { SecureContext } from 'node:tls';
import type { BenchLink } from '../bench-link';
import { TcpPort } from '../sockets/tcp-port';
import { HttpConnection, type HttpHandler } from './connection';

export interface HttpListener {
  /** 0 takes any free port. */
  readonly port: number;
  /** Plain HTTP without it. */
  readonly tls?: SecureContext;
  readonly handle: HttpHandler;
}

export type HttpPorts<Name extends string> = Readonly<Record<Name, TcpPort>> & { close(): Promise<void> };

/** Opens all of a function's listeners for one bench, or none. */
export async function listenHttp<Name extends string>(
  link: BenchLink,
  listeners: Record<Name, HttpListener>,
): Promise<HttpPorts<Name>> {
  const opened = new Map<string, TcpPort>();
  const close = async (): Promise<void> => {
    await Promise.all([...opened.values()].map((port) => port.close()));
  };
  try {
    for (const [name, { port, tls, handle }] of Object.entries<HttpListener>(listeners)) {
      const tcp = await TcpPort.open(link, port);
      tcp.onConnection((connection) => HttpConnection.serve(link, connection, handle, tls));
      opened.set(name, tcp);
    }
  } catch (error) {
    await close();
    throw error;
  }
  return { ...(Object.fromEntries(opened) as Record<Name, TcpPort>), close };
}
