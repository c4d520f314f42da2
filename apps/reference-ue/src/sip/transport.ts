import { connect, type Socket } from 'node:net';
import {
  checkMandatoryHeaders,
  isKeepAlive,
  parseSip,
  type Peer,
  type SipMessage,
  StreamFramer,
} from '@mcx/sip';
import type { Endpoint } from '@mcx/wire';
import type { Device } from '../device';
import { fail, note } from '../runtime/failure';
import type { Lifetime } from '../runtime/lifetime';
import { bindTogether, bindUdp, listenTcp, literalAddress, type UdpPort } from '../runtime/sockets';

export interface SipPeer extends Peer {
  write(bytes: Buffer): void;
}

/** One port number, for UDP and TCP. */
interface SipPort {
  readonly udp: UdpPort;
  readonly listener: Lifetime;
}

/**
 * The UE's ports towards the P-CSCF (TS 33.203 7.1). Once they are protected, everything leaves from the
 * client port for the P-CSCF's server port, and requests arrive at the server port. There is no ESP.
 */
export class SipTransport {
  private unprotected?: SipPort;
  private server?: SipPort;
  private client?: SipPort;
  private protectedPcscfPort?: number;
  private connection?: Socket;

  constructor(
    private readonly device: Device,
    private readonly onMessage: (message: SipMessage, peer: SipPeer) => void,
  ) {}

  /** Where the UE is reached: the sent-by of Via and the address of Contact. */
  get local(): Endpoint {
    return {
      address: this.device.address,
      port: opened(this.isProtected ? this.server : this.unprotected).udp.port,
    };
  }

  get pcscf(): Endpoint {
    const { address, port } = this.device.provisioning.pcscf;
    return { address, port: this.protectedPcscfPort ?? port };
  }

  get isProtected(): boolean {
    return this.protectedPcscfPort !== undefined;
  }

  /** Opens the ports to offer. Each offer has a new client port (TS 24.229 5.1.1.5.3). */
  async offerPorts(): Promise<{ portC: number; portS: number }> {
    this.unprotected ??= await this.openPort();
    this.server ??= await this.openPort();
    this.client = await this.openPort();
    return { portC: this.client.udp.port, portS: this.server.udp.port };
  }

  protect(pcscfServerPort: number): void {
    this.protectedPcscfPort = pcscfServerPort;
    this.connection = undefined;
  }

  peer(transport: 'UDP' | 'TCP'): SipPeer {
    return transport === 'TCP'
      ? { reliable: true, write: (bytes) => this.connected().write(bytes) }
      : { reliable: false, write: (bytes) => this.source.udp.send(bytes, this.pcscf) };
  }

  private get source(): SipPort {
    return opened(this.isProtected ? this.client : this.unprotected);
  }

  private openPort(): Promise<SipPort> {
    const { lifetime, address } = this.device;
    return bindTogether(lifetime, async (ports) => {
      const udp = await bindUdp(ports, { address, port: 0 }, (bytes) => {
        if (!isKeepAlive(bytes)) this.receive(bytes, this.peer('UDP'));
      });
      const listener = ports.child();
      await listenTcp(listener, { address, port: udp.port }, (connection) => this.adopt(connection));
      return { udp, listener };
    });
  }

  private connected(): Socket {
    if (this.connection?.writable) return this.connection;
    const { udp, listener } = this.source;
    // The listener only kept the port from others.
    listener.close();
    const { address, port } = this.pcscf;
    const local = { localAddress: this.device.address, localPort: udp.port };
    this.connection = connect({ host: literalAddress(address), port, ...local });
    this.adopt(this.connection);
    return this.connection;
  }

  private adopt(connection: Socket): void {
    const { lifetime } = this.device;
    const framer = new StreamFramer();
    const peer: SipPeer = { reliable: true, write: (bytes) => connection.write(bytes) };
    connection.setNoDelay();
    connection.on('error', (error) => note(error.message));
    connection.on(
      'close',
      lifetime.onClose(() => connection.destroy()),
    );
    connection.on('data', (chunk) => {
      for (const frame of framer.push(chunk)) {
        if (frame.kind === 'message') lifetime.run(() => this.receive(frame.bytes, peer));
        else if (frame.kind === 'defect') connection.destroy(new Error(frame.defect.reason));
      }
    });
  }

  private receive(bytes: Buffer, peer: SipPeer): void {
    const message = parseSip(bytes);
    checkMandatoryHeaders(message, bytes);
    this.onMessage(message, peer);
  }
}

const opened = (port: SipPort | undefined): SipPort => port ?? fail('the SIP ports are not open');
