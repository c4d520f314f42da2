import type { MediaControlCommand, MediaPlane } from '@mcx/contracts';
import type { BenchLink, BenchState } from '@mcx/service-kit';
import type { Endpoint } from '@mcx/wire';
import { AudioLoopback } from './audio-loopback';
import { ControlChannel } from './control-channel';
import { DefaultMessages } from './default-messages';
import { Leg } from './leg';
import { Distributor } from './live/distributor';
import type { MediaPorts } from './media-ports';
import { Senders } from './senders';

export type MediaEndpoints = Readonly<Record<'audio' | 'control', Endpoint>>;

/** The media plane of one bench. */
export class MediaBench implements BenchState {
  readonly endpoints: MediaEndpoints;
  readonly control: ControlChannel;
  /** Only in a live network. */
  readonly distributor?: Distributor;
  private readonly audio: AudioLoopback;
  private readonly messages: DefaultMessages;

  constructor(
    link: BenchLink,
    private readonly ports: MediaPorts,
  ) {
    const senders = new Senders();
    const rtp = new Leg(ports.rtp, senders);
    const { live } = link.settings;
    this.distributor = live && new Distributor(link, live.network, (datagram) => rtp.forward(datagram));
    this.endpoints = { audio: ports.rtp.endpoint, control: ports.control.endpoint };
    this.audio = new AudioLoopback(link, rtp, new Leg(ports.rtcp, senders), this.distributor);
    this.control = new ControlChannel(link, new Leg(ports.control, senders), this.distributor);
    this.messages = new DefaultMessages(link.ids);
  }

  configure({ audio, control }: MediaPlane): void {
    this.audio.configure(audio);
    this.control.configure(control);
  }

  send(command: MediaControlCommand): void {
    this.control.send(this.messages.build(command));
  }

  async close(): Promise<void> {
    this.distributor?.stopPlayBack();
    await Promise.all(Object.values(this.ports).map((port) => port.close()));
  }
}
