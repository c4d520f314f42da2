import type { SrtpKey, Transit } from '@mcx/contracts';
import type { UdpPort } from '@mcx/service-kit';
import { SrtpContext, type Unprotected } from '@mcx/srtp';
import { type Endpoint, hostPort, sameHost } from '@mcx/wire';
import type { Sender, Senders } from './senders';

export type Protocol = 'srtp' | 'srtcp';

interface Stream {
  /** As the SDP gives it. */
  readonly remote: Endpoint;
  readonly sender: Sender;
  /** Where the UE really sends from, which differs behind a NAT. */
  source?: { readonly endpoint: Endpoint; readonly authentic: boolean };
}

/** One port's exchange with the UE: its key, its replay state and where the UE is. */
export class Leg {
  private stream?: Stream;
  /** Stays when the stream stops, for what the UE sends late. */
  private receiver?: SrtpContext;

  constructor(
    readonly port: UdpPort,
    private readonly senders: Senders,
  ) {}

  get running(): boolean {
    return this.stream !== undefined;
  }

  /** Keeps all state if nothing changes. Otherwise the UE may begin its indexes anew. */
  start(remote: Endpoint, key: SrtpKey): void {
    const sender = this.senders.of(key);
    const unmoved =
      this.stream && hostPort(this.stream.remote) === hostPort(remote) ? this.stream : undefined;
    if (unmoved?.sender !== sender) this.receiver = new SrtpContext(key);
    this.stream = { remote, sender, source: unmoved?.source };
  }

  stop(): void {
    if (this.stream) this.receiver = new SrtpContext(this.stream.sender.key);
    this.stream = undefined;
  }

  /** Undefined while there has never been a key. The source of an authentic packet becomes the destination. */
  open(protocol: Protocol, datagram: Buffer, source: Endpoint): Unprotected | undefined {
    const opened =
      protocol === 'srtp' ? this.receiver?.unprotectRtp(datagram) : this.receiver?.unprotectRtcp(datagram);
    if (opened?.packet && this.stream) this.stream.source = { endpoint: source, authentic: true };
    return opened;
  }

  /** Anyone can send such a packet, so it counts only from the SDP's address and until an authentic one came. */
  noteNatOpening(source: Endpoint): void {
    const { stream } = this;
    if (!stream || stream.source?.authentic || !sameHost(source.address, stream.remote.address)) return;
    stream.source = { endpoint: source, authentic: false };
  }

  /** Sends another client's datagram untouched, unless the stream has stopped. */
  forward(datagram: Buffer): void {
    if (this.stream) this.port.send(datagram, this.stream.source?.endpoint ?? this.stream.remote);
  }

  send(protocol: Protocol, packet: Buffer): Transit {
    if (!this.stream) throw new Error('the stream is not configured');
    const { sender, source, remote } = this.stream;
    const datagram = protocol === 'srtp' ? sender.protectRtp(packet) : sender.protectRtcp(packet);
    return this.port.send(datagram, source?.endpoint ?? remote);
  }
}
