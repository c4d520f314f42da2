import { ipcan, mbmsBearer, type MediaControlCommand, type MediaPlane } from '@mcx/contracts';
import type { BenchLink, BenchState } from '@mcx/service-kit';
import type { Endpoint } from '@mcx/wire';
import { AudioLoopback } from './audio-loopback';
import { ControlChannel } from './control-channel';
import { DefaultMessages } from './default-messages';
import { Leg } from './leg';
import { Distributor } from './live/distributor';
import { MbmsBearer } from './mbms/mbms-bearer';
import { talkSpurt } from './mbms/talk-spurt';
import type { MediaPorts } from './media-ports';
import { PeerUes } from './off-network/peer-ues';
import { Senders } from './senders';
import { srtpTableOf } from './srtp-table';

export type MediaEndpoints = Readonly<Record<'audio' | 'control', Endpoint>>;

/** The media plane of one bench. */
export class MediaBench implements BenchState {
  readonly endpoints: MediaEndpoints;
  readonly control: ControlChannel;
  readonly peers: PeerUes;
  readonly mbms: MbmsBearer;
  /** Only in a live network. */
  readonly distributor?: Distributor;
  private readonly audio: AudioLoopback;
  private readonly messages: DefaultMessages;
  private readonly rtp: Leg;
  private plane: MediaPlane = {};

  constructor(
    private readonly link: BenchLink,
    private readonly ports: MediaPorts,
  ) {
    const senders = new Senders();
    const rtp = (this.rtp = new Leg(ports.rtp, senders));
    const { live } = link.settings;
    this.distributor = live && new Distributor(link, live.network, (speech) => rtp.forward(speech));
    this.endpoints = { audio: ports.rtp.endpoint, control: ports.control.endpoint };
    this.audio = new AudioLoopback(link, rtp, new Leg(ports.rtcp, senders), this.distributor);
    this.control = new ControlChannel(link, new Leg(ports.control, senders), this.distributor);
    this.peers = new PeerUes(link);
    this.messages = new DefaultMessages(link.ids);
    this.mbms = new MbmsBearer(link, senders, this.messages);
  }

  async configure(plane: MediaPlane): Promise<void> {
    this.plane = plane;
    this.audio.configure(plane.audio);
    this.control.configure(plane.control);
    if (this.link.config.network.radio.address)
      await this.link.request(ipcan.configureSrtp, srtpTableOf(plane, this.endpoints));
  }

  send(command: MediaControlCommand): void {
    this.control.send(this.messages.build(command));
  }

  /** User B talks under the key of the looped speech. */
  async speak(over: 'bearer' | 'unicast', ms: number): Promise<void> {
    const { audio } = this.plane;
    if (!audio) throw new Error('there is no call to speak in');
    for await (const packet of talkSpurt(
      over === 'bearer' ? mbmsBearer.payloadType : audio.payloadType,
      ms,
    )) {
      if (!this.plane.audio) return;
      const key = audio.plain?.negotiated ? undefined : audio.key;
      const transit = over === 'bearer' ? this.mbms.sendSpeech(packet, key) : this.rtp.send('srtp', packet);
      this.link.publish({ kind: 'voice', transit, speech: true });
    }
  }

  async close(): Promise<void> {
    this.distributor?.stopPlayBack();
    this.plane = {};
    await this.peers.close();
    await this.mbms.close();
    await Promise.all(Object.values(this.ports).map((port) => port.close()));
  }
}
