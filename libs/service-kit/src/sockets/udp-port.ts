import { createSocket, type Socket, type SocketOptions } from 'node:dgram';
import { once } from 'node:events';
import { isIP } from 'node:net';
import type { Transit } from '@mcx/contracts';
import { type Endpoint, udpTypeOf } from '@mcx/wire';
import type { BenchLink } from '../bench-link';
import { bindError, logPacket } from './packet-log';
import { OCTETS_PER_MESSAGE, PortLimits } from './port-limits';

export type DatagramListener = (payload: Buffer, transit: Transit) => void;

/** Only IP addresses get this far, and Node's own lookup would put off each datagram by a tick. */
const lookup: SocketOptions['lookup'] = (address, _options, found) => found(null, address, isIP(address));

/** A bench's UDP socket. All that crosses it goes into the capture. */
export class UdpPort {
  /** With the advertised address. */
  readonly endpoint: Endpoint;
  private closed = false;

  private constructor(
    private readonly link: BenchLink,
    private readonly socket: Socket,
  ) {
    this.endpoint = { address: link.config.network.advertise, port: socket.address().port };
  }

  /** Port 0 takes any free port. */
  static open(link: BenchLink, port: number): Promise<UdpPort> {
    return link.placement.listen(port, (chosen) => UdpPort.bind(link, chosen));
  }

  private static async bind(link: BenchLink, port: number): Promise<UdpPort> {
    const { bind } = link.config.network;
    const socket = createSocket({ type: udpTypeOf(bind), lookup });
    try {
      const listening = once(socket, 'listening');
      socket.bind(port, bind);
      await listening;
    } catch (error) {
      socket.close();
      throw bindError(error, 'UDP', bind, port);
    }
    return new UdpPort(
      link,
      socket.on('error', (error) => link.breakDown(error)),
    );
  }

  /** What exceeds the message rate is dropped, and is not in the capture. */
  onDatagram(listener: DatagramListener): void {
    const limits = new PortLimits(this.link, `UDP port ${this.endpoint.port}`);
    this.socket.on('message', (payload, { address, port }) => {
      if (!limits.admit(Math.max(1, payload.length / OCTETS_PER_MESSAGE))) return;
      const path = { transport: 'udp', local: this.endpoint, remote: { address, port } } as const;
      try {
        listener(payload, logPacket(this.link, path, 'fromUe', payload));
      } catch (error) {
        this.link.breakDown(error);
      }
    });
  }

  /** Multicast leaves by the interface that has this address. */
  multicastFrom(address: string): void {
    this.socket.setMulticastInterface(address);
  }

  /** A datagram that cannot be sent is lost like any other. Names are identities and are never resolved. */
  send(payload: Buffer, remote: Endpoint): Transit {
    const deliverable = isIP(remote.address) !== 0 && remote.port > 0 && remote.port <= 0xffff;
    // Timed first, so that nothing which the UE sends in answer seems to be earlier.
    const transit = logPacket(this.link, { transport: 'udp', local: this.endpoint, remote }, 'toUe', payload);
    if (deliverable && !this.closed) this.socket.send(payload, remote.port, remote.address);
    return transit;
  }

  async close(): Promise<void> {
    if (this.closed) return;
    this.closed = true;
    await once(this.socket.close(), 'close');
  }
}
