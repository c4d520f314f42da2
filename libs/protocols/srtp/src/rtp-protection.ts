import { tryDecode, uintBytes } from '@mcx/wire';
import type { SessionKeys } from './key-derivation';
import { ReplayWindows } from './replay-windows';
import { rtpHeaderLength } from './rtp';
import { SessionCipher, TAG_LENGTH } from './session-cipher';
import { checkMki, replayed, tooShort, type Unprotected, wrongTag } from './unprotected';

const CLAUSE = 'RFC 7714 8.2';
const SEQUENCE_OFFSET = 2;
const SSRC_OFFSET = 8;
const SEQUENCE_RANGE = 2 ** 16;
const ROC_LENGTH = 4;

/**
 * SRTP: header, ciphertext, AEAD tag, MKI, ROC. The ROC stands in the "SRTP authentication tag" field, which
 * in mode 3 of RFC 4771 holds nothing else (TS 33.180 7.5.1).
 */
export class RtpProtection {
  private readonly cipher: SessionCipher;
  private readonly highestSent = new Map<number, number>();
  private readonly received = new ReplayWindows();

  constructor(
    keys: SessionKeys,
    private readonly mki: Buffer,
    private readonly carriesRoc: boolean,
  ) {
    this.cipher = new SessionCipher(keys);
  }

  protect(packet: Buffer): Buffer {
    const header = packet.subarray(0, rtpHeaderLength(packet));
    const ssrc = header.readUInt32BE(SSRC_OFFSET);
    const highest = this.highestSent.get(ssrc);
    const index = nearestIndex(header.readUInt16BE(SEQUENCE_OFFSET), highest);
    this.highestSent.set(ssrc, Math.max(index, highest ?? 0));

    const parts = [
      header,
      ...this.cipher.seal(ssrc, index, header, packet.subarray(header.length)),
      this.mki,
    ];
    if (this.carriesRoc) parts.push(uintBytes(Math.floor(index / SEQUENCE_RANGE), ROC_LENGTH));
    return Buffer.concat(parts);
  }

  unprotect(packet: Buffer): Unprotected {
    const { value: headerLength, defect } = tryDecode(() => rtpHeaderLength(packet));
    if (defect) return { failure: { kind: 'malformed', ...defect } };
    const trailerLength = this.mki.length + (this.carriesRoc ? ROC_LENGTH : 0);
    const needed = headerLength + TAG_LENGTH + trailerLength;
    if (packet.length < needed) return tooShort(packet, needed, CLAUSE);
    const mkiOffset = packet.length - trailerLength;
    const wrongMki = checkMki(packet, mkiOffset, this.mki, CLAUSE);
    if (wrongMki) return wrongMki;

    const ssrc = packet.readUInt32BE(SSRC_OFFSET);
    const sequenceNumber = packet.readUInt16BE(SEQUENCE_OFFSET);
    const index = this.carriesRoc
      ? packet.readUInt32BE(packet.length - ROC_LENGTH) * SEQUENCE_RANGE + sequenceNumber
      : nearestIndex(sequenceNumber, this.received.highest(ssrc));
    const header = packet.subarray(0, headerLength);
    const payload = this.cipher.open(ssrc, index, header, packet.subarray(headerLength, mkiOffset));
    if (!payload) return wrongTag(mkiOffset - TAG_LENGTH, CLAUSE);
    // Checked last, so that a forged or damaged packet is never called a replay.
    if (!this.received.accept(ssrc, index)) return replayed(index, SEQUENCE_OFFSET);
    return { packet: Buffer.concat([header, payload]), encrypted: true };
  }
}

/** The index with this sequence number that lies closest to the highest so far (RFC 3711 3.3.1). */
function nearestIndex(sequenceNumber: number, highest = sequenceNumber): number {
  const roc = Math.max(0, Math.round((highest - sequenceNumber) / SEQUENCE_RANGE));
  return roc * SEQUENCE_RANGE + sequenceNumber;
}
