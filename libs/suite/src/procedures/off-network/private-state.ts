import { audioSection, parseSdp, rtpMaps } from '@mcx/bodies';
import type { OffNetworkEvent } from '@mcx/contracts';
import type { Shape } from '@mcx/engine';
import type { Elements, MonpMessage } from '@mcx/monp';
import { type Endpoint, tryDecode } from '@mcx/wire';
import { offNetworkSdp } from '../../messages/off-network/sdp';
import type { Heard } from './off-network-ue';
import type { Sidelink } from './sidelink';

/** The private call between the UE and user B. An upgrade makes whoever asks for it the caller. */
export class PrivateState {
  parties: Pick<Elements, 'callId' | 'caller' | 'callee'> = { callId: 0, caller: '', callee: '' };
  private payloadType?: number;

  constructor(private readonly link: Sidelink) {}

  /** The UE's SDP names its own address. */
  readonly ownSdp = ({ transit }: OffNetworkEvent): Shape => ({
    sdp: offNetworkSdp(
      'private',
      this.link.bench.config.network.nat ? {} : { address: transit.source.address },
    ),
  });

  /** Media go only to the address that the description came from. */
  learnMedia({
    message,
    transit,
  }: Heard<MonpMessage<'privateCallSetupRequest' | 'privateCallAccept'>>): void {
    const sdp = tryDecode(() => parseSdp(Buffer.from(message.sdp))).value;
    const at = (media: string): Endpoint | undefined => {
      const port = sdp?.media.find((section) => section.media === media)?.port;
      return port && !this.link.bench.config.network.nat
        ? { address: transit.source.address, port }
        : undefined;
    };
    this.link.ueMedia = { speech: at('audio'), floor: at('application') };
    const codecs = rtpMaps((sdp && audioSection(sdp)?.lines) ?? []);
    this.payloadType = codecs.find(({ encoding }) => encoding.toUpperCase() === 'AMR-WB')?.payloadType;
  }

  peerSdp(): string {
    return this.link.peerSdp('private', this.parties.callId, this.payloadType);
  }
}
