import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { type AddressInfo, isIP, type Server, type Socket } from 'node:net';
import { readProvisioning } from '@mcx/parameters';
import { type Endpoint, hostPort, udpTypeOf } from '@mcx/wire';
import type { FaultName } from '../behaviour/faults';
import type { VariationName } from '../behaviour/variations';
import { createAtServer } from './at-server';
import { createControlServer } from './control-server';
import { WatchedUe } from './watched-ue';

export interface StandaloneOptions {
  readonly listen: string;
  readonly httpPort: number;
  readonly atPort: number;
  readonly address?: string;
  readonly fault?: readonly FaultName[];
  readonly variation?: readonly VariationName[];
}

/** The user can mend this by an option. */
export class StartError extends Error {}

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? String(error);

/** Connecting a UDP socket sends nothing: it asks the kernel for a route. */
async function addressTowards(peer: Endpoint, wanted: string | undefined): Promise<string> {
  const socket = createSocket(udpTypeOf(peer.address));
  try {
    await once(socket.bind({ address: wanted }), 'listening');
    socket.connect(peer.port, peer.address);
    await once(socket, 'connect');
    return socket.address().address;
  } catch (error) {
    const from = wanted ? ` from ${wanted}` : '';
    throw new StartError(`no route leads${from} to the P-CSCF at ${peer.address} (${codeOf(error)})`);
  } finally {
    socket.close();
  }
}

async function listen(
  server: Server,
  local: Endpoint,
  option: string,
  stopping: AbortSignal,
): Promise<string> {
  const connections = new Set<Socket>();
  server.on('connection', (socket) => connections.add(socket.on('close', () => connections.delete(socket))));
  stopping.addEventListener('abort', () => connections.forEach((socket) => socket.destroy()));
  try {
    await once(server.listen({ host: local.address, port: local.port, signal: stopping }), 'listening');
    return hostPort(server.address() as AddressInfo);
  } catch (error) {
    const cause = codeOf(error) === 'EADDRINUSE' ? `the port is in use; see ${option}` : codeOf(error);
    throw new StartError(`cannot listen on ${hostPort(local)}: ${cause}`);
  }
}

/** Starts a UE that is switched off, and its controls. Returns the way to stop them. */
export async function startStandalone(
  file: string,
  options: StandaloneOptions,
  log: (line: string) => void,
): Promise<() => void> {
  for (const name of ['listen', 'address'] as const) {
    const value = options[name];
    if (value !== undefined && !isIP(value))
      throw new StartError(`--${name} must be an IP address, not ${value}`);
  }
  const provisioning = await readProvisioning(file);
  const localAddress = await addressTowards(provisioning.pcscf, options.address);
  const ue = new WatchedUe(
    provisioning,
    { localAddress, faults: options.fault, variations: options.variation },
    log,
  );
  const stopping = new AbortController();
  stopping.signal.addEventListener('abort', () => void ue.close());
  const on = (port: number): Endpoint => ({ address: options.listen, port });
  try {
    const http = await listen(createControlServer(ue), on(options.httpPort), '--http-port', stopping.signal);
    const at = await listen(createAtServer(ue), on(options.atPort), '--at-port', stopping.signal);
    log(`ready: UE at ${localAddress}, control on http://${http}, AT on ${at}`);
  } catch (error) {
    stopping.abort();
    throw error;
  }
  return () => stopping.abort();
}
