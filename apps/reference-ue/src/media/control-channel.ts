import { randomInt } from 'node:crypto';
import {
  decodeRtcpDatagram,
  encodeMediaControl,
  type MediaControlMessage,
  type OutgoingMediaControl,
} from '@mcx/media-control';
import type { KeyMaterial } from '@mcx/mikey-sakke';
import { encodeRtcpReport, SrtpContext } from '@mcx/srtp';
import type { Endpoint } from '@mcx/wire';
import type { Client } from '../client';
import { fail } from '../runtime/failure';
import type { Lifetime } from '../runtime/lifetime';
import { bindUdp, type UdpPort } from '../runtime/sockets';
import { controlKeys } from './media-keys';

/** Floor and session control of one session, as SRTCP under the server's CSK. */
export class ControlChannel {
  onMessage?: (message: MediaControlMessage) => void;
  private ssrc = randomInt(2 ** 32);
  private advertised?: UdpPort;
  private source?: UdpPort;
  private remote?: Endpoint;
  private protection?: { csk: KeyMaterial; sending: SrtpContext; receiving: SrtpContext };
  private lastReceived?: MediaControlMessage;

  constructor(
    private readonly client: Client,
    private readonly lifetime: Lifetime,
  ) {}

  get port(): number {
    return this.advertised?.port ?? 0;
  }

  async open(): Promise<void> {
    const { address, behaviour } = this.client;
    const bind = () => bindUdp(this.lifetime, { address, port: 0 }, (bytes) => this.receive(bytes));
    this.advertised = await bind();
    this.source = behaviour.choices.floorBehindNat ? await bind() : this.advertised;
  }

  /** `ssrc` is the one that the peer assigned, if it multiplexes (TS 24.380 14.2.7). */
  connect(remote: Endpoint, ssrc: number | undefined): void {
    this.remote = remote;
    this.ssrc = ssrc ?? this.ssrc;
    if (this.source !== this.advertised) this.source?.send(Buffer.alloc(0), remote);
  }

  /** Returns the way to send the message again. */
  send(original: OutgoingMediaControl): () => void {
    const { behaviour, gate, clientId } = this.client;
    const message = behaviour.at('floor', original, { lastReceived: this.lastReceived });
    const passes = message && gate({ kind: 'mediaControl', message });
    const transmit = () => {
      if (!passes) return;
      if (behaviour.choices.reportsOnFloorPort)
        this.write(encodeRtcpReport({ ssrc: this.ssrc, cname: clientId }));
      this.write(behaviour.at('floorBytes', encodeMediaControl(message, this.ssrc), message));
    };
    transmit();
    return transmit;
  }

  private get contexts(): { sending: SrtpContext; receiving: SrtpContext } {
    const { csk } = this.client.server;
    if (this.protection?.csk !== csk) {
      const { sending, receiving } = controlKeys(this.client);
      this.protection = { csk, sending: new SrtpContext(sending), receiving: new SrtpContext(receiving) };
    }
    return this.protection;
  }

  private write(packet: Buffer): void {
    if (this.remote) this.source?.send(this.contexts.sending.protectRtcp(packet), this.remote);
  }

  private receive(bytes: Buffer): void {
    const { packet, failure } = this.contexts.receiving.unprotectRtcp(bytes);
    if (failure) fail(`SRTCP discarded: ${failure.reason}`);
    for (const message of decodeRtcpDatagram(packet).messages) {
      this.lastReceived = this.client.behaviour.at('floorReceived', message);
      this.onMessage?.(this.lastReceived);
    }
  }
}
