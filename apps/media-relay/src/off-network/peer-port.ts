import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { isIP } from 'node:net';
import type { Transit } from '@mcx/contracts';
import { isWildcard } from '@mcx/parameters';
import { type BenchLink, bindError, logPacket } from '@mcx/service-kit';
import { type Endpoint, isIpv6, udpTypeOf } from '@mcx/wire';

/** TS 24.379 10.2.1.1.1. */
const TIME_TO_LIVE = 255;

async function bound(link: BenchLink, address: string, port: number): Promise<Socket> {
  const socket = createSocket(udpTypeOf(address));
  try {
    await once(socket.bind(port, address), 'listening');
  } catch (error) {
    socket.close();
    throw bindError(error, 'UDP', address, port);
  }
  return socket.on('error', (error) => link.breakDown(error));
}

/** One UDP port of the peers. The group's address has a socket of its own, so that a datagram's destination is known. */
export class PeerPort {
  readonly endpoint: Endpoint;
  /** The same port of the UE. */
  ue?: Endpoint;
  private readonly sockets: Socket[] = [];

  private constructor(
    private readonly link: BenchLink,
    private readonly own: Socket,
    private readonly receive: (payload: Buffer, transit: Transit) => void,
  ) {
    const { network, offNetwork } = link.config;
    this.endpoint = { address: network.advertise, port: own.address().port };
    if (offNetwork.ueAddress) this.ue = { address: offNetwork.ueAddress, port: this.endpoint.port };
    own.setTTL(TIME_TO_LIVE);
    this.listen(own, this.endpoint);
  }

  static async open(link: BenchLink, port: number, receive: PeerPort['receive']): Promise<PeerPort> {
    const { bind, advertise } = link.config.network;
    const group = link.config.offNetwork.multicastAddress;
    const address = group && isWildcard(bind) ? advertise : bind;
    if (group && isIpv6(address))
      throw new Error('offNetwork.multicastAddress needs an IPv4 address in network.bind');
    const own = await link.placement.listen(port, (chosen) => bound(link, address, chosen));
    const opened = new PeerPort(link, own, receive);
    try {
      if (group) await opened.join(group, address);
    } catch (error) {
      await opened.close();
      throw error;
    }
    return opened;
  }

  /** Where a message for the group goes. */
  get group(): Endpoint | undefined {
    const address = this.link.config.offNetwork.multicastAddress;
    return address ? { address, port: this.endpoint.port } : this.ue;
  }

  send(payload: Buffer, remote: Endpoint | undefined): Transit {
    if (!remote) throw new Error("the UE's address is not known; set offNetwork.ueAddress");
    const transit = logPacket(this.link, { transport: 'udp', local: this.endpoint, remote }, 'toUe', payload);
    // Names are identities and are never resolved.
    if (isIP(remote.address) && remote.port > 0)
      this.own.send(payload, remote.port, remote.address, () => undefined);
    return transit;
  }

  async close(): Promise<void> {
    await Promise.all(this.sockets.splice(0).map((socket) => once(socket.close(), 'close')));
  }

  private async join(group: string, localAddress: string): Promise<void> {
    const member = await bound(this.link, group, this.endpoint.port);
    this.listen(member, { address: group, port: this.endpoint.port });
    member.addMembership(group, localAddress);
    this.own.setMulticastInterface(localAddress);
    this.own.setMulticastTTL(TIME_TO_LIVE);
    this.own.setMulticastLoopback(false);
  }

  private listen(socket: Socket, local: Endpoint): void {
    this.sockets.push(socket);
    socket.on('message', (payload, { address, port }) => {
      const remote = { address, port };
      if (payload.length === 0) this.ue = remote;
      try {
        this.receive(payload, logPacket(this.link, { transport: 'udp', local, remote }, 'fromUe', payload));
      } catch (error) {
        this.link.breakDown(error);
      }
    });
  }
}
