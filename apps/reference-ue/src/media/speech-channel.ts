import { randomInt } from 'node:crypto';
import { decodeRtp, SrtpContext, type SrtpParameters } from '@mcx/srtp';
import type { Endpoint } from '@mcx/wire';
import { fail } from '../runtime/failure';
import type { Lifetime } from '../runtime/lifetime';
import { bindTogether, bindUdp, type UdpPort } from '../runtime/sockets';
import type { SpeechKeys } from './media-keys';
import { FRAME_MS, type SpeechSource } from './speech-source';

const DEFAULT_PAYLOAD_TYPE = 97;

/** The audio stream of a session. */
export class SpeechChannel {
  remote?: Endpoint;
  payloadType = DEFAULT_PAYLOAD_TYPE;
  private readonly ownSsrc = randomInt(2 ** 32);
  private udp?: UdpPort;
  private sending?: SrtpParameters;
  private receiving: SrtpContext[] = [];
  private talkSpurt?: Lifetime;

  constructor(
    private readonly lifetime: Lifetime,
    private readonly source: SpeechSource,
  ) {}

  get port(): number {
    return this.udp?.port ?? 0;
  }

  /** An even port for RTP and the next for RTCP (RFC 3550 11), on which nothing is reported. */
  async open(address: string): Promise<void> {
    this.udp = await bindTogether(this.lifetime, async (ports) => {
      let rtpIsFirst = false;
      const first = await bindUdp(ports, { address, port: 0 }, (bytes) => rtpIsFirst && this.receive(bytes));
      rtpIsFirst = first.port % 2 === 0;
      const other = { address, port: first.port ^ 1 };
      const second = await bindUdp(ports, other, (bytes) => rtpIsFirst || this.receive(bytes));
      return rtpIsFirst ? first : second;
    });
  }

  useKeys({ sending, receiving }: SpeechKeys): void {
    this.sending = sending;
    this.receiving = receiving.map((parameters) => new SrtpContext(parameters));
  }

  /** Sends the first frame at once. */
  talk(ssrc: number = this.ownSsrc): void {
    this.stopTalking();
    const spurt = (this.talkSpurt = this.lifetime.child());
    const frames = setInterval(() => spurt.run(() => this.sendFrame(ssrc, false)), FRAME_MS);
    spurt.onClose(() => clearInterval(frames));
    spurt.run(() => this.sendFrame(ssrc, true));
  }

  stopTalking(): void {
    this.talkSpurt?.close();
  }

  private sendFrame(ssrc: number, marker: boolean): void {
    const { sending, remote, payloadType } = this;
    if (sending && remote)
      this.udp?.send(this.source.nextPacket(sending, { payloadType, ssrc, marker }), remote);
  }

  /** There is no loudspeaker: speech is verified and then dropped. */
  private receive(bytes: Buffer): void {
    const results = this.receiving.map((context) => context.unprotectRtp(bytes));
    const packet = results.find((result) => result.packet)?.packet;
    if (!packet) fail(`SRTP discarded: ${results[0]?.failure?.reason ?? 'there is no call'}`);
    const { payloadType } = decodeRtp(packet);
    if (payloadType !== this.payloadType) fail(`RTP discarded: payload type ${payloadType}`);
  }
}
