import type { CapturedPacket } from '@mcx/pcap';
import { readSip } from '@mcx/sip';
import type { Defect } from '@mcx/wire';
import type { Directory } from './directory';
import type { Notes } from './notes';
import { START_LINE } from './start-line';
import type { CheckedMessage } from './report';
import { isForwarded, resemblesClientSip } from './sender';
import { type SipPiece, SipStreams } from './sip-streams';

/** Less than any start line. Such a datagram keeps a NAT open, as STUN does (RFC 5626). */
const SHORTEST_MESSAGE = 12;

const startsLikeText = ([first = 0]: Buffer): boolean => first >= 0x0a && first < 0x7f;

function startsLikeSip(bytes: Buffer): boolean {
  const [line = ''] = bytes.toString('latin1', 0, 4096).trimStart().split('\n', 1);
  return START_LINE.test(line);
}

/** Finds the SIP in a capture, on any port, and gives each message to its client. */
export class SipPackets {
  private readonly streams: SipStreams;

  constructor(
    private readonly directory: Directory,
    private readonly notes: Notes,
  ) {
    this.streams = new SipStreams(notes);
  }

  check(packet: CapturedPacket): CheckedMessage[] {
    const { transport, payload } = packet;
    if (transport === 'tcp')
      return this.streams.push(packet).flatMap((piece) => this.checkPiece(packet, piece));
    if (payload.length < SHORTEST_MESSAGE || !startsLikeText(payload)) return [];
    // A copy, since a message that is remembered must not keep a whole chunk of the file alive.
    return this.checkPiece(packet, { bytes: Buffer.from(payload) });
  }

  end(): void {
    this.streams.end();
  }

  private checkPiece(packet: CapturedPacket, piece: SipPiece): CheckedMessage[] {
    const { bytes } = piece;
    if (!startsLikeSip(bytes) && !this.isOnSipFlow(packet)) return [];
    if (piece.defect) return this.checkMalformed(packet, bytes, piece.defect);
    const { value: message, defect } = readSip(bytes);
    if (defect) return this.checkMalformed(packet, bytes, defect);

    const placed = this.directory.placeSip(packet, message);
    if (!placed) {
      if (!isForwarded(message))
        this.notes.add('SIP that is not known to be from or to a client is left out', packet.frame);
      return [];
    }
    const client = placed.owner.clientFor(message, placed.transit.direction);
    const event = client.open(message, bytes.length, placed.transit);
    this.directory.learnFloorPort(event, client);
    return client.check(event, bytes);
  }

  private isOnSipFlow(packet: CapturedPacket): boolean {
    return this.directory.isNetwork(packet.destination) && this.directory.knownSip(packet) !== undefined;
  }

  private checkMalformed(packet: CapturedPacket, bytes: Buffer, defect: Defect): CheckedMessage[] {
    const { directory } = this;
    const mayBeNew = !directory.isNetwork(packet.source) && resemblesClientSip(bytes);
    const placed =
      directory.knownSip(packet) ?? (mayBeNew ? directory.placeNew(packet, 'fromUe') : undefined);
    if (placed?.transit.direction === 'fromUe')
      return placed.owner.client.check(
        {
          kind: 'malformed',
          protocol: 'sip',
          transit: placed.transit,
          defect,
        },
        bytes,
      );
    this.notes.add("malformed SIP that is not known to be a client's is left out", packet.frame);
    return [];
  }
}
