import { decodeRtcpDatagram, looksLikeRtcp } from '@mcx/media-control';
import type { CapturedPacket } from '@mcx/pcap';
import { tryDecode } from '@mcx/wire';
import type { Directory } from './directory';
import type { Notes } from './notes';
import type { CheckedMessage } from './report';
import { mediaControlDirection } from './sender';

const APP_PACKET_TYPE = 204;
/** What SRTCP adds: the index, a tag of 4 to 16 octets, and an MKI of up to 8. */
const SRTCP_TRAILER = { shortest: 8, longest: 28 };

const namesProtocol = (payload: Buffer): boolean => /MCP[TC]/.test(payload.toString('latin1', 8));

/** Only the first eight octets are clear, so not even the name of an APP packet shows. */
function isEncryptedApp(payload: Buffer): boolean {
  if (payload.length < 4 || payload[1] !== APP_PACKET_TYPE || namesProtocol(payload)) return false;
  const trailer = payload.length - (payload.readUInt16BE(2) + 1) * 4;
  return trailer >= SRTCP_TRAILER.shortest && trailer <= SRTCP_TRAILER.longest;
}

export const mayBeMediaControl = ({ transport, payload }: CapturedPacket): boolean =>
  transport === 'udp' &&
  (looksLikeRtcp(payload) || (payload[1] === APP_PACKET_TYPE && namesProtocol(payload.subarray(0, 12))));

/** Finds floor and session control among the RTCP, and gives each message to its client. */
export class FloorPackets {
  /** The last SRTCP message. In the capture of a run, the next frame holds it decrypted. */
  private encrypted?: CapturedPacket;

  constructor(
    private readonly directory: Directory,
    private readonly notes: Notes,
  ) {}

  check(packet: CapturedPacket): CheckedMessage[] {
    const { payload } = packet;
    if (packet.dissector === 'rtcp' && packet.timeUs === this.encrypted?.timeUs) this.encrypted = undefined;
    this.end();
    if (isEncryptedApp(payload)) {
      this.encrypted = packet;
      return [];
    }
    const known = this.directory.knownFloor(packet);
    if (!namesProtocol(payload) && !(known && payload[1] === APP_PACKET_TYPE)) return [];

    const { value, defect } = tryDecode(() => decodeRtcpDatagram(payload));
    if (defect) {
      if (known)
        return known.owner.check({ kind: 'malformed', protocol: 'rtcp', transit: known.transit, defect });
      this.notes.add('malformed media control on a port that is not known is left out', packet.frame);
      return [];
    }
    return value.messages.flatMap((message) => {
      const direction = mediaControlDirection(message);
      const placed = known ?? (direction && this.directory.placeNewFloor(packet, direction));
      return (
        placed?.owner.check({ kind: 'mediaControl', transit: placed.transit, message, clear: payload }) ?? []
      );
    });
  }

  end(): void {
    if (this.encrypted)
      this.notes.add(
        'SRTCP is not decrypted: floor and session control are not judged',
        this.encrypted.frame,
      );
    this.encrypted = undefined;
  }
}
