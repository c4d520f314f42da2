import { type MediaPlane, Ssrc, type Transit } from '@mcx/contracts';
import { looksLikeRtcp } from '@mcx/media-control';
import type { BenchLink } from '@mcx/service-kit';
import { decodeRtp } from '@mcx/srtp';
import { type Defect, tryDecode } from '@mcx/wire';
import type { Leg, Protocol } from './leg';
import type { Distributor } from './live/distributor';
import { receiveSrtcp } from './receive-srtcp';
import { isEmptyRtp, opensNat } from './unprotected-datagrams';

const SSRC_OFFSET: Record<Protocol, number> = { srtp: 8, srtcp: 4 };

/** Sends the UE's RTP and RTCP back to it as user B's (TS 37.579-5 7.1.1.5), or to a live call's distributor. */
export class AudioLoopback {
  private payloadType?: number;

  constructor(
    private readonly link: BenchLink,
    private readonly rtp: Leg,
    private readonly rtcp: Leg,
    private readonly distributor?: Distributor,
  ) {
    rtp.port.onDatagram((datagram, transit) => rtp.running && this.receiveRtp(datagram, transit));
    rtcp.port.onDatagram((datagram, transit) => rtcp.running && this.receiveRtcp(datagram, transit));
  }

  configure(audio: MediaPlane['audio']): void {
    if (!audio) {
      this.rtp.stop();
      this.rtcp.stop();
      return;
    }
    const { remote, key, rtcpKey, payloadType, plain } = audio;
    this.rtp.start(remote, key, plain);
    this.rtcp.start({ ...remote, port: remote.port + 1 }, rtcpKey, plain);
    this.payloadType = payloadType;
  }

  private receiveRtp(datagram: Buffer, transit: Transit): void {
    // RTCP is not multiplexed here, but it is a common way to open a NAT.
    if (opensNat(datagram) || looksLikeRtcp(datagram)) return this.rtp.noteNatOpening(transit.source);
    const { packet, failure } = this.rtp.open('srtp', datagram, transit.source) ?? {};
    if (packet) return this.loopRtp(packet, datagram, transit);
    if (isEmptyRtp(datagram)) {
      this.rtp.noteNatOpening(transit.source);
      this.link.publish({ kind: 'voice', transit, speech: false });
    } else if (failure && failure.kind !== 'replay') {
      this.report('srtp', failure, transit);
    }
  }

  private loopRtp(packet: Buffer, datagram: Buffer, transit: Transit): void {
    const { value, defect } = tryDecode(() => decodeRtp(packet));
    if (defect) return this.report('srtp', defect, transit);
    const speech = value.payloadType === this.payloadType && value.payload.length > 0;
    this.link.publish({ kind: 'voice', transit, speech });
    if (!this.distributor) sendBack(this.rtp, 'srtp', packet);
    else if (speech) this.distributor.takeSpeech(packet, datagram);
  }

  private receiveRtcp(datagram: Buffer, transit: Transit): void {
    const { packet, defect } = receiveSrtcp(this.rtcp, datagram, transit);
    if (defect) this.report('srtcp', defect, transit);
    if (packet && !this.distributor) sendBack(this.rtcp, 'srtcp', packet);
  }

  private report(protocol: Protocol, { reason, offset, clause }: Defect, transit: Transit): void {
    this.link.publish({ kind: 'malformed', transit, protocol, defect: { reason, offset, clause } });
  }
}

function sendBack(leg: Leg, protocol: Protocol, packet: Buffer): void {
  packet.writeUInt32BE(Ssrc.userB, SSRC_OFFSET[protocol]);
  leg.send(protocol, packet);
}
