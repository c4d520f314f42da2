import type { SecureContext } from 'node:tls';
import type { Listener } from '@mcx/parameters';
import type { BenchLink } from '../bench-link';
import { TcpPort } from '../sockets/tcp-port';
import { HttpConnection, type HttpHandler } from './connection';

/** Its addresses are the bench's unless it has its own. */
export interface HttpListener extends Partial<Pick<Listener, 'bind' | 'advertise'>> {
  /** 0 takes any free port. */
  readonly port: number;
  /** Plain HTTP without it. */
  readonly tls?: SecureContext;
  readonly handle: HttpHandler;
}

export type HttpPorts<Name extends string> = Readonly<Record<Name, TcpPort>> & { close(): Promise<void> };

/** The same link, but that a port opened on it has the listener's addresses. */
function atAddressesOf(listener: HttpListener, link: BenchLink): BenchLink {
  const { network } = link.config;
  const { bind = network.bind, advertise = network.advertise } = listener;
  const config = { ...link.config, network: { ...network, bind, advertise } };
  return Object.create(link, { config: { value: config } }) as BenchLink;
}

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
    for (const [name, listener] of Object.entries<HttpListener>(listeners)) {
      const { port, tls, handle } = listener;
      const tcp = await TcpPort.open(atAddressesOf(listener, link), port);
      tcp.onConnection((connection) => HttpConnection.serve(link, connection, handle, tls));
      opened.set(name, tcp);
    }
  } catch (error) {
    await close();
    throw error;
  }
  return { ...(Object.fromEntries(opened) as Record<Name, TcpPort>), close };
}
