import { type MalformedEvent, type MediaPlane, Ssrc, type Transit } from '@mcx/contracts';
import {
  decodeRtcpDatagram,
  displayName,
  encodeMediaControl,
  type OutgoingMediaControl,
} from '@mcx/media-control';
import type { BenchLink } from '@mcx/service-kit';
import { type Defect, hostPort, tryDecode } from '@mcx/wire';
import type { Leg } from './leg';
import type { Distributor } from './live/distributor';
import { ENCRYPTION_CLAUSE, receiveSrtcp } from './receive-srtcp';

/** In SRTCP the E flag follows the AEAD tag (RFC 7714 9.3). */
const AEAD_TAG_LENGTH = 16;

/** The port for floor control and pre-established session control. */
export class ControlChannel {
  private ssrc: number = Ssrc.network;

  constructor(
    private readonly link: BenchLink,
    private readonly leg: Leg,
    private readonly distributor?: Distributor,
  ) {
    leg.port.onDatagram((datagram, transit) =>
      link.spawn('SRTCP', { 'network.peer': hostPort(transit.source) }, () =>
        this.receive(datagram, transit),
      ),
    );
  }

  get running(): boolean {
    return this.leg.running;
  }

  configure(control: MediaPlane['control']): void {
    if (!control) return this.leg.stop();
    this.leg.start(control.remote, control.key, control.plain);
    this.ssrc = control.ssrc ?? Ssrc.network;
  }

  send(outgoing: OutgoingMediaControl): void {
    const clear = encodeMediaControl(outgoing, this.ssrc);
    const transit = this.leg.send('srtcp', clear);
    for (const message of decodeRtcpDatagram(clear).messages) {
      this.link.publish({ kind: 'mediaControl', transit, message, clear });
    }
  }

  private receive(datagram: Buffer, transit: Transit): void {
    const { packet: clear, encrypted, defect } = receiveSrtcp(this.leg, datagram, transit);
    if (defect) this.report('srtcp', defect, transit);
    if (!clear) return;

    const decoded = tryDecode(() => decodeRtcpDatagram(clear));
    if (decoded.defect) return this.report('rtcp', decoded.defect, transit);
    for (const message of decoded.value.messages) {
      if (!encrypted && !this.leg.tolerant) {
        const reason = `${displayName(message)} is authenticated but not encrypted`;
        const offset = clear.length + AEAD_TAG_LENGTH;
        return this.report('srtcp', { reason, offset, clause: ENCRYPTION_CLAUSE }, transit);
      }
      this.link.publish({ kind: 'mediaControl', transit, message, clear });
      this.distributor?.takeFloorMessage(message);
    }
  }

  /** What reaches a stopped stream may be meant for a call that is over or not yet set up. */
  private report(protocol: MalformedEvent['protocol'], defect: Defect, transit: Transit): void {
    if (this.leg.running) this.link.publish({ kind: 'malformed', transit, protocol, defect });
  }
}
