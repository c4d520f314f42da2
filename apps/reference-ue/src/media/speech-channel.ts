import { randomInt } from 'node:crypto';
import { decodeRtp, SrtpContext, type SrtpParameters } from '@mcx/srtp';
import type { Endpoint } from '@mcx/wire';
import type { SpeechListener } from '../device';
import { fail } from '../runtime/failure';
import type { Lifetime } from '../runtime/lifetime';
import { bindTogether, bindUdp, type UdpPort } from '../runtime/sockets';
import { GroupTalkers } from './group-talkers';
import type { SpeechKeys } from './media-keys';
import { FRAME_MS, type SpeechSource } from './speech-source';

const DEFAULT_PAYLOAD_TYPE = 97;

/** The audio stream of a session. */
export class SpeechChannel {
  remote?: Endpoint;
  onTalkSpurt?: () => void;
  payloadType = DEFAULT_PAYLOAD_TYPE;
  private readonly ownSsrc = randomInt(2 ** 32);
  private udp?: UdpPort;
  private sending?: SrtpParameters;
  private receiving: SrtpContext[] = [];
  private talkers?: GroupTalkers;
  private talkSpurt?: Lifetime;

  constructor(
    private readonly lifetime: Lifetime,
    private readonly source: SpeechSource,
    private readonly onSpeech?: SpeechListener,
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

  useKeys({ sending, receiving, ofTalker }: SpeechKeys): void {
    this.sending = sending;
    this.receiving = receiving.map((parameters) => new SrtpContext(parameters));
    this.talkers = ofTalker && new GroupTalkers(ofTalker);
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

  /** There is no loudspeaker: speech is decrypted and handed to the listener, if there is one. */
  receive(bytes: Buffer, payloadType = this.payloadType): void {
    const results = this.receiving.map((context) => context.unprotectRtp(bytes));
    const packet = results.find((result) => result.packet)?.packet ?? this.talkers?.open(bytes);
    if (!packet) fail(`SRTP discarded: ${results[0]?.failure?.reason ?? 'there is no call'}`);
    const speech = decodeRtp(packet);
    if (speech.payloadType !== payloadType) fail(`RTP discarded: payload type ${speech.payloadType}`);
    if (speech.marker) this.onTalkSpurt?.();
    this.onSpeech?.('heard', speech);
  }
}
