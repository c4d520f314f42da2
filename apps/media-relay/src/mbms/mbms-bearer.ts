import type { Socket } from 'node:dgram';
import { type BearerMessage, mbmsBearer, type SrtpKey, Ssrc, type Transit } from '@mcx/contracts';
import { decodeRtcpDatagram, encodeMediaControl, type OutgoingMediaControl } from '@mcx/media-control';
import { type BenchLink, UdpPort } from '@mcx/service-kit';
import type { Endpoint } from '@mcx/wire';
import type { DefaultMessages } from '../default-messages';
import type { Senders } from '../senders';
import { reservePort } from './reserved-port';

type Subchannel = keyof typeof mbmsBearer.lines;

/** The subchannels of an MBMS bearer, which carry group A's call towards the UE only (TS 24.380 10.2). */
export class MbmsBearer {
  /** From the MuSiK. */
  floorKey?: SrtpKey;
  private controlKey?: SrtpKey;
  private source?: UdpPort;
  private readonly subchannels = new Map<Subchannel, Endpoint>();
  private readonly reservations: Socket[] = [];

  constructor(
    private readonly link: BenchLink,
    private readonly senders: Senders,
    private readonly messages: DefaultMessages,
  ) {}

  async open(address: string, controlKey: SrtpKey | undefined): Promise<Endpoint> {
    const { bind, advertise, mbmsAddress } = this.link.config.network;
    await this.close();
    this.controlKey = controlKey;
    this.source = await UdpPort.open(this.link, 0);
    if (mbmsAddress) this.source.multicastFrom(bind === '0.0.0.0' ? advertise : bind);
    for (const name of ['generalPurpose', 'audio', 'floor'] as const) {
      const reservation = await reservePort(bind);
      this.reservations.push(reservation);
      this.subchannels.set(name, { address, port: reservation.address().port });
    }
    return this.subchannel('generalPurpose');
  }

  send(message: BearerMessage): void {
    const mbmsGroupId = this.link.ids.groups.A;
    if (message.type === 'mapGroupToBearer') {
      const { address, port: mediaPort } = this.subchannel('audio');
      const { audio: audioLine, floor: floorLine } = mbmsBearer.lines;
      const mbmsSubchannel = {
        audioLine,
        floorLine,
        floorPort: this.subchannel('floor').port,
        mediaPort,
        address,
      };
      const fields = { mbmsGroupId, tmgi: Buffer.from(mbmsBearer.tmgi, 'hex'), mbmsSubchannel };
      this.sendControl('generalPurpose', { ...message, fields }, this.controlKey);
    } else if (message.type === 'unmapGroupToBearer') {
      this.sendControl('floor', { ...message, fields: { mbmsGroupId } }, this.controlKey);
    } else {
      this.sendControl('floor', { ...this.messages.build(message), ackRequested: false }, this.floorKey);
    }
  }

  sendSpeech(packet: Buffer, key: SrtpKey | undefined): Transit {
    return this.transmit('audio', key ? this.senders.of(key).protectRtp(packet) : packet);
  }

  async close(): Promise<void> {
    for (const reservation of this.reservations.splice(0)) reservation.close();
    this.subchannels.clear();
    await this.source?.close();
  }

  private sendControl(
    subchannel: Subchannel,
    outgoing: OutgoingMediaControl,
    key: SrtpKey | undefined,
  ): void {
    const clear = encodeMediaControl(outgoing, Ssrc.network);
    const transit = this.transmit(subchannel, key ? this.senders.of(key).protectRtcp(clear) : clear);
    for (const message of decodeRtcpDatagram(clear).messages)
      this.link.publish({ kind: 'mediaControl', transit, message, clear });
  }

  private transmit(subchannel: Subchannel, datagram: Buffer): Transit {
    if (!this.source) throw new Error('no MBMS bearer is open');
    return this.source.send(datagram, this.subchannel(subchannel));
  }

  private subchannel(name: Subchannel): Endpoint {
    const endpoint = this.subchannels.get(name);
    if (!endpoint) throw new Error('no MBMS bearer is open');
    return endpoint;
  }
}
