import { isDeepStrictEqual } from 'node:util';
import type { SrtpKey } from '@mcx/contracts';
import { SrtpContext } from '@mcx/srtp';

const SEQUENCE_OFFSET = 2;
/** Every private call has a key of its own, and a live bench has no end of calls. */
const MOST_KEYS = 256;

/** Protects all that the network sends under one master key, so that no GCM nonce comes twice (RFC 7714 8.4). */
export class Sender {
  private readonly context: SrtpContext;
  private nextSequenceNumber?: number;

  constructor(readonly key: SrtpKey) {
    this.context = new SrtpContext(key);
  }

  /**
   * Looped packets all have one SSRC, while the UE may number each call or source afresh. So only the first
   * keeps its sequence number and the others count on from it, which leaves an unbroken stream as it was.
   */
  protectRtp(packet: Buffer): Buffer {
    const sequenceNumber = this.nextSequenceNumber ?? packet.readUInt16BE(SEQUENCE_OFFSET);
    this.nextSequenceNumber = (sequenceNumber + 1) & 0xffff;
    const renumbered = Buffer.from(packet);
    renumbered.writeUInt16BE(sequenceNumber, SEQUENCE_OFFSET);
    return this.context.protectRtp(renumbered);
  }

  protectRtcp(packet: Buffer): Buffer {
    return this.context.protectRtcp(packet);
  }
}

/** One sender per master key for the life of a bench: a key outlasts calls, and the CSK serves two ports. */
export class Senders {
  private readonly byKey = new Map<string, Sender>();

  of(key: SrtpKey): Sender {
    const name = Buffer.concat([key.masterKey, key.masterSalt]).toString('hex');
    const sender = this.byKey.get(name) ?? new Sender(key);
    if (!isDeepStrictEqual(sender.key, key)) {
      throw new Error(`the master key of MKI 0x${key.mki.toString('hex')} is in use with other parameters`);
    }
    this.byKey.delete(name);
    this.byKey.set(name, sender);
    const [longestUnused = ''] = this.byKey.keys();
    if (this.byKey.size > MOST_KEYS) this.byKey.delete(longestUnused);
    return sender;
  }
}
