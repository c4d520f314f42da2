import { once } from 'node:events';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import type { Transit } from '@mcx/contracts';
import type { Endpoint } from '@mcx/wire';
import type { BenchLink } from '../bench-link';
import { bindError, logPacket, type Path } from './packet-log';

/** A connection that a UE opened. All that crosses it goes into the capture. */
export class TcpConnection {
  readonly path: Path;

  constructor(
    private readonly link: BenchLink,
    private readonly socket: Socket,
    local: Endpoint,
  ) {
    const remote = { address: socket.remoteAddress ?? '', port: socket.remotePort ?? 0 };
    this.path = { transport: 'tcp', local, remote };
    // A reset is the UE's way of closing; 'close' follows.
    socket.on('error', () => undefined);
  }

  onData(listener: (chunk: Buffer, transit: Transit) => void): void {
    this.socket.on('data', (chunk: Buffer) => {
      try {
        listener(chunk, logPacket(this.link, this.path, 'fromUe', chunk));
      } catch (error) {
        this.link.breakDown(error);
      }
    });
  }

  onClose(listener: () => void): void {
    this.socket.once('close', listener);
  }

  send(payload: Buffer): Transit {
    // Timed first, or the UE's reaction could seem the earlier of the two.
    const transit = logPacket(this.link, this.path, 'toUe', payload);
    if (this.socket.writable) this.socket.write(payload);
    return transit;
  }

  /** Closes once what was sent is out. */
  end(): void {
    this.socket.destroySoon();
  }
}

/** A bench's TCP listener. */
export class TcpPort {
  /** With the advertised address. */
  readonly endpoint: Endpoint;
  private readonly sockets = new Set<Socket>();

  private constructor(
    private readonly link: BenchLink,
    private readonly server: Server,
  ) {
    this.endpoint = { address: link.config.network.advertise, port: (server.address() as AddressInfo).port };
    server.on('connection', (socket) => {
      this.sockets.add(socket.once('close', () => this.sockets.delete(socket)));
    });
  }

  /** Port 0 takes any free port. */
  static open(link: BenchLink, port: number): Promise<TcpPort> {
    return link.placement.listen(port, (chosen) => TcpPort.bind(link, chosen));
  }

  private static async bind(link: BenchLink, port: number): Promise<TcpPort> {
    const { bind } = link.config.network;
    const server = createServer({ noDelay: true });
    try {
      await once(server.listen(port, bind), 'listening');
    } catch (error) {
      throw bindError(error, 'TCP', bind, port);
    }
    return new TcpPort(
      link,
      server.on('error', (error) => link.breakDown(error)),
    );
  }

  onConnection(listener: (connection: TcpConnection) => void): void {
    this.server.on('connection', (socket) => listener(new TcpConnection(this.link, socket, this.endpoint)));
  }

  async close(): Promise<void> {
    if (!this.server.listening) return;
    const closed = once(this.server.close(), 'close');
    for (const socket of this.sockets) socket.destroy();
    await closed;
  }
}
