import { randomInt } from 'node:crypto';
import {
  audioSection,
  connectionAddress,
  floorControlSection,
  type FloorParameters,
  floorParameters,
  type MediaDirection,
  mediaDirection,
  rtpMaps,
  type Sdp,
  type SdpMedia,
  writeSdp,
} from '@mcx/bodies';
import type { Client } from '../client';
import { fail } from '../runtime/failure';
import type { Lifetime } from '../runtime/lifetime';
import { literalAddress } from '../runtime/sockets';
import { ControlChannel } from './control-channel';
import { floorSection, type LocalEnd, sessionLines, type SpeechOptions, speechSection } from './descriptions';
import { SpeechChannel } from './speech-channel';
import type { SpeechSource } from './speech-source';

const OPPOSITE: Record<MediaDirection, MediaDirection> = {
  sendrecv: 'sendrecv',
  sendonly: 'recvonly',
  recvonly: 'sendonly',
  inactive: 'inactive',
};

/** The streams of one SIP session and their negotiation (RFC 3264, TS 24.380 clause 14). */
export class MediaSession {
  readonly lifetime: Lifetime;
  readonly speech: SpeechChannel;
  readonly control: ControlChannel;
  /** Whether floor control is to be offered, and later whether it was agreed. */
  floorControl = true;
  private readonly end: LocalEnd;
  private readonly id = randomInt(2 ** 31);
  private readonly floorSsrc?: number;
  private version = 0;

  constructor(
    private readonly client: Client,
    source: SpeechSource,
    readonly preEstablished = false,
  ) {
    this.lifetime = client.lifetime.child();
    this.speech = new SpeechChannel(this.lifetime, source, client.onSpeech);
    this.control = new ControlChannel(client, this.lifetime);
    this.end = { address: client.address, iceLite: preEstablished };
    if (client.behaviour.choices.multiplexing) this.floorSsrc = randomInt(2 ** 32);
  }

  async open(): Promise<void> {
    await this.speech.open(this.end.address);
    await this.control.open();
  }

  offer({ implicitRequest, ...speech }: SpeechOptions & { implicitRequest?: boolean } = {}): Buffer {
    const terms = this.floorControl
      ? {
          queueing: this.queueing,
          priority: this.client.documents.floorPriority,
          granted: this.version === 0,
          implicitRequest,
        }
      : { noFloorControl: true };
    const floor = floorSection(this.end, this.control.port, { ...terms, floorSsrc: this.floorSsrc });
    // A pre-established session needs the channel for its call control (TS 24.380 14.2.6).
    return this.write('offer', [
      speechSection(this.end, this.speech, speech),
      ...(this.floorControl || this.preEstablished ? [floor] : []),
    ]);
  }

  answer(offer: Sdp): Buffer {
    const { queueing, priority, noFloorControl, floorSsrc } = this.takeRemote(offer);
    const floor = noFloorControl
      ? { noFloorControl }
      : { queueing: queueing && this.queueing, priority, floorSsrc: floorSsrc && this.floorSsrc };
    const sections = offer.media.map((offered) => {
      if (offered === audioSection(offer)) {
        return speechSection(this.end, this.speech, { direction: OPPOSITE[mediaDirection(offer, offered)] });
      }
      return offered === floorControlSection(offer) && offered.port !== 0
        ? floorSection(this.end, this.control.port, floor)
        : { ...offered, port: 0, lines: [] };
    });
    return this.write('answer', sections);
  }

  /** Points the streams at the peer, and returns its floor control parameters. */
  takeRemote(sdp: Sdp): FloorParameters {
    const endpointOf = (section: SdpMedia) => ({
      address: literalAddress(connectionAddress(sdp, section) ?? 'a missing c= line'),
      port: section.port || fail(`the ${section.media} stream is refused`),
    });
    const audio = audioSection(sdp) ?? fail('the SDP has no audio');
    const codec = rtpMaps(audio.lines).find(({ encoding }) => encoding.toUpperCase() === 'AMR-WB');
    this.speech.payloadType =
      codec && codec.payloadType < 128 ? codec.payloadType : fail('the SDP has no AMR-WB');
    this.speech.remote = endpointOf(audio);

    const floor = floorControlSection(sdp);
    const parameters = floorParameters(floor?.lines ?? []);
    this.floorControl = !!floor?.port && !parameters.noFloorControl;
    if (floor?.port) this.control.connect(endpointOf(floor), this.floorSsrc && parameters.floorSsrc);
    return parameters;
  }

  private get queueing(): boolean {
    return this.client.provisioning.pics.pc_MCPTT_FloorRequestQueueing;
  }

  private write(role: 'offer' | 'answer', media: SdpMedia[]): Buffer {
    const sdp = { session: sessionLines(this.end, this.id, ++this.version), media };
    return writeSdp(this.client.behaviour.at('sdp', sdp, role));
  }
}
