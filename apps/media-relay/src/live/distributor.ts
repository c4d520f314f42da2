import { controlling, liveRelay, type Outlet, type Speech, type SrtpKey } from '@mcx/contracts';
import type { MediaControlMessage } from '@mcx/media-control';
import type { BenchBus, BenchLink } from '@mcx/service-kit';
import { SrtpContext } from '@mcx/srtp';
import { Recording } from './recording';

/** Far below timer T1, and long enough for the packets that a Floor Release has overtaken. */
const REPORT_INTERVAL_MS = 250;
const MARKER_BIT = 0x80;
const SSRC_OFFSET = 8;

/** The media distributor of TS 24.380 4.2.1 for one client of a live network. */
export class Distributor {
  private readonly network: BenchBus;
  private readonly recording = new Recording();
  /** By master key. They last as long as the leg, so that the rollover counters do. */
  private readonly contexts = new Map<string, SrtpContext>();
  private leg?: string;
  private outlets: readonly Outlet[] = [];
  private lastReportMs = -Infinity;

  /** @param play sends a packet to this bench's client */
  constructor(
    private readonly link: BenchLink,
    network: string,
    readonly play: (speech: Speech) => void,
  ) {
    this.network = link.of(network);
  }

  route(leg: string, outlets: readonly Outlet[]): void {
    if (leg !== this.leg) {
      this.contexts.clear();
      this.recording.erase();
    }
    this.leg = leg;
    this.outlets = outlets;
    this.lastReportMs = outlets.length > 0 ? -Infinity : performance.now();
  }

  /** `datagram` is the packet as it came, which keeps its end-to-end protection on the way to a listener. */
  takeSpeech(packet: Buffer, datagram: Buffer): void {
    const cameSealed = datagram.length > packet.length;
    for (const { benches, key, rewrite, recorded } of this.outlets) {
      const plain = rewrite ? rewritten(packet, rewrite) : packet;
      const sealed = key && (cameSealed && !rewrite ? datagram : this.contextOf(key).protectRtp(plain));
      if (recorded) this.recording.add({ plain, sealed });
      else for (const bench of benches) this.link.of(bench).tell(liveRelay.play, { plain, sealed });
    }
    if (this.leg !== undefined) this.reportSpeech(this.leg);
  }

  takeFloorMessage({ type, ackRequested, fields }: MediaControlMessage): void {
    const { leg } = this;
    if (leg !== undefined) this.network.tell(controlling.floorMessage, { leg, type, ackRequested, fields });
  }

  playBack(leg: string): void {
    const each = (speech: Speech): void => {
      this.play(speech);
      this.reportSpeech(leg);
    };
    this.recording.play(each, () => this.network.tell(controlling.playedBack, { leg }));
  }

  stopPlayBack(): void {
    this.recording.erase();
  }

  private reportSpeech(leg: string): void {
    const now = performance.now();
    if (now - this.lastReportMs < REPORT_INTERVAL_MS) return;
    this.lastReportMs = now;
    this.network.tell(controlling.speech, { leg });
  }

  private contextOf(key: SrtpKey): SrtpContext {
    const name = Buffer.concat([key.masterKey, key.mki]).toString('hex');
    const context = this.contexts.get(name) ?? new SrtpContext(key);
    this.contexts.set(name, context);
    return context;
  }
}

function rewritten(original: Buffer, { payloadType, ssrc }: NonNullable<Outlet['rewrite']>): Buffer {
  const packet = Buffer.from(original);
  packet.writeUInt8((packet.readUInt8(1) & MARKER_BIT) | payloadType, 1);
  packet.writeUInt32BE(ssrc, SSRC_OFFSET);
  return packet;
}
