import type { PlainMedia, Speech, SrtpKey, Transit } from '@mcx/contracts';
import type { UdpPort } from '@mcx/service-kit';
import { SrtpContext, type Unprotected } from '@mcx/srtp';
import { type Endpoint, hostPort, sameHost } from '@mcx/wire';
import type { Sender, Senders } from './senders';
import { readPlain } from './unprotected-datagrams';

export type Protocol = 'srtp' | 'srtcp';

interface Stream {
  /** As the SDP gives it. */
  readonly remote: Endpoint;
  readonly sender?: Sender;
  readonly plain?: PlainMedia;
  /** Where the UE really sends from, which differs behind a NAT. */
  source?: { readonly endpoint: Endpoint; readonly proof: 'none' | 'plain' | 'authentic' };
}

/** One port's exchange with the UE: its key, its replay state and where the UE is. */
export class Leg {
  private stream?: Stream;
  /** Both stay when the stream stops, for what the UE sends late. */
  private receiver?: SrtpContext;
  private plain?: PlainMedia;

  constructor(
    readonly port: UdpPort,
    private readonly senders: Senders,
  ) {}

  get running(): boolean {
    return this.stream !== undefined;
  }

  /** Whether SRTP is waived. */
  get tolerant(): boolean {
    return this.plain !== undefined;
  }

  /** Keeps all state if nothing changes. Otherwise the UE may begin its indexes anew. */
  start(remote: Endpoint, key: SrtpKey | undefined, plain?: PlainMedia): void {
    if (!key && !plain) throw new Error('a stream needs a key unless SRTP is waived');
    const sender = key && this.senders.of(key);
    const unmoved =
      this.stream && hostPort(this.stream.remote) === hostPort(remote) ? this.stream : undefined;
    if (!key || unmoved?.sender !== sender) this.receiver = key && new SrtpContext(key);
    this.plain = plain;
    this.stream = { remote, sender, plain, source: unmoved?.source };
  }

  stop(): void {
    if (this.stream?.sender) this.receiver = new SrtpContext(this.stream.sender.key);
    this.stream = undefined;
  }

  /** Undefined while there has never been a stream. The source of an authentic packet becomes the destination. */
  open(protocol: Protocol, datagram: Buffer, source: Endpoint): Unprotected | undefined {
    const opened =
      protocol === 'srtp' ? this.receiver?.unprotectRtp(datagram) : this.receiver?.unprotectRtcp(datagram);
    if (opened?.packet) {
      if (this.stream) this.stream.source = { endpoint: source, proof: 'authentic' };
      return opened;
    }
    // A packet that ends in the right MKI is not plain.
    const meantProtected = opened?.failure.kind === 'authentication' || opened?.failure.kind === 'replay';
    if (!this.plain || meantProtected || this.stream?.source?.proof === 'authentic') return opened;
    const read = readPlain(protocol, datagram);
    if (read.packet) this.follow(source, 'plain');
    return read.packet || !opened ? read : opened;
  }

  noteNatOpening(source: Endpoint): void {
    if (this.stream?.source?.proof !== 'plain') this.follow(source, 'none');
  }

  /** Sends another client's packet untouched, unless the stream has stopped. */
  forward({ plain, sealed }: Speech): void {
    const { stream } = this;
    const datagram = stream && (sendsPlain(stream) || !stream.sender ? plain : sealed);
    if (datagram) this.port.send(datagram, stream.source?.endpoint ?? stream.remote);
  }

  send(protocol: Protocol, packet: Buffer): Transit {
    if (!this.stream) throw new Error('the stream is not configured');
    const { source, remote } = this.stream;
    const sender = sendsPlain(this.stream) ? undefined : this.stream.sender;
    const datagram = protocol === 'srtp' ? sender?.protectRtp(packet) : sender?.protectRtcp(packet);
    return this.port.send(datagram ?? packet, source?.endpoint ?? remote);
  }

  /** Anyone can send a packet without a key, so it counts only from the UE's host and until an authentic one came. */
  private follow(endpoint: Endpoint, proof: 'none' | 'plain'): void {
    const { stream } = this;
    if (!stream || stream.source?.proof === 'authentic') return;
    const hosts = [stream.remote.address, stream.plain?.signallingAddress];
    if (hosts.some((host) => host && sameHost(host, endpoint.address))) stream.source = { endpoint, proof };
  }
}

/** The network answers in the form that the UE has used, and before that goes by the SDP. */
function sendsPlain({ plain, source }: Stream): boolean {
  if (!plain || source?.proof === 'authentic') return false;
  return source?.proof === 'plain' || plain.negotiated;
}
