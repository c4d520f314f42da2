import { type BenchLink, TcpPort, UdpPort } from '@mcx/service-kit';
import type { PcscfEndpoints } from './front-end';

interface Listeners {
  readonly udp: UdpPort;
  readonly tcp?: TcpPort;
}

export type SipPorts = Readonly<Record<keyof PcscfEndpoints, Listeners>>;

const PAIR_ATTEMPTS = 20;

export async function openSipPorts(link: BenchLink): Promise<SipPorts> {
  const opened: Listeners[] = [];
  const kept = (listeners: Listeners): Listeners => (opened.push(listeners), listeners);
  try {
    return {
      unprotected: kept(await openPair(link, link.config.network.sipPort)),
      protectedServer: kept(await openPair(link, 0)),
      protectedClient: { udp: await UdpPort.open(link, 0) },
    };
  } catch (error) {
    await closeListeners(opened);
    throw error;
  }
}

export async function closeListeners(all: readonly Listeners[]): Promise<void> {
  await Promise.all(all.flatMap(({ udp, tcp }) => [udp.close(), tcp?.close()]));
}

/** UDP and TCP on one number. A number that is free for the one may be taken for the other. */
async function openPair(link: BenchLink, port: number): Promise<Listeners> {
  for (let attempt = 1; ; attempt++) {
    const tcp = await TcpPort.open(link, port);
    try {
      return { tcp, udp: await UdpPort.open(link, tcp.endpoint.port) };
    } catch (error) {
      await tcp.close();
      if (port !== 0 || attempt === PAIR_ATTEMPTS) throw error;
    }
  }
}
