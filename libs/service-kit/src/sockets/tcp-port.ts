import { once } from 'node:events';
import { type AddressInfo, createServer, type Server, type Socket } from 'node:net';
import type { Transit } from '@mcx/contracts';
import type { Endpoint } from '@mcx/wire';
import type { BenchLink } from '../bench-link';
import { bindError, logPacket, type Path } from './packet-log';
import { OCTETS_PER_MESSAGE, PortLimits } from './port-limits';

export const MAX_CONNECTIONS = 64;
/** Beyond what the kernel holds. */
const MAX_UNSENT_OCTETS = 1024 * 1024;
/** What these count for in the message rate. A connection may cost a TLS handshake. */
const MESSAGES_PER = { connection: 10, segment: 0.1 };

/** A connection that a UE opened. All that crosses it goes into the capture. */
export class TcpConnection {
  readonly path: Path;

  constructor(
    private readonly link: BenchLink,
    private readonly socket: Socket,
    local: Endpoint,
    private readonly limits: PortLimits,
  ) {
    const remote = { address: socket.remoteAddress ?? '', port: socket.remotePort ?? 0 };
    this.path = { transport: 'tcp', local, remote };
    // A reset is the UE's way of closing; 'close' follows.
    socket.on('error', () => undefined);
  }

  /** Counts towards the port's message rate. Past that, the connection is closed: a stream cannot skip. */
  admit(messages = 1): boolean {
    if (this.socket.destroyed) return false;
    if (!this.limits.admit(messages)) this.socket.destroy();
    return !this.socket.destroyed;
  }

  onData(listener: (chunk: Buffer, transit: Transit) => void): void {
    this.socket.on('data', (chunk: Buffer) => {
      if (!this.admit(Math.max(MESSAGES_PER.segment, chunk.length / OCTETS_PER_MESSAGE))) return;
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
    if (this.socket.writableLength > MAX_UNSENT_OCTETS) this.dropStalled();
    if (this.socket.writable) this.socket.write(payload);
    return transit;
  }

  /** Closes once what was sent is out. */
  end(): void {
    this.socket.destroySoon();
  }

  private dropStalled(): void {
    const expected = `at most ${MAX_UNSENT_OCTETS} octets left unread`;
    this.limits.report({ limit: 'unread data', expected, received: 'more' });
    this.socket.destroy();
  }
}

/** A bench's TCP listener. */
export class TcpPort {
  /** With the advertised address. */
  readonly endpoint: Endpoint;
  private readonly sockets = new Set<Socket>();
  private readonly limits: PortLimits;

  private constructor(
    private readonly link: BenchLink,
    private readonly server: Server,
  ) {
    this.endpoint = { address: link.config.network.advertise, port: (server.address() as AddressInfo).port };
    this.limits = new PortLimits(link, `TCP port ${this.endpoint.port}`);
    server.on('connection', (socket) => this.accept(socket));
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
    this.server.on('connection', (socket) => {
      if (!socket.destroyed) listener(new TcpConnection(this.link, socket, this.endpoint, this.limits));
    });
  }

  async close(): Promise<void> {
    if (!this.server.listening) return;
    const closed = once(this.server.close(), 'close');
    for (const socket of this.sockets) socket.destroy();
    await closed;
  }

  /** The oldest connection gives way, or those of a device that has lost power would lock it out for good. */
  private accept(socket: Socket): void {
    if (!this.limits.admit(MESSAGES_PER.connection)) return void socket.destroy();
    const [oldest = socket] = this.sockets.add(socket.once('close', () => this.sockets.delete(socket)));
    if (this.sockets.size <= MAX_CONNECTIONS) return;
    this.limits.report({
      limit: 'connections',
      expected: `at most ${MAX_CONNECTIONS} open`,
      received: 'more',
    });
    this.sockets.delete(oldest.destroy());
  }
}
