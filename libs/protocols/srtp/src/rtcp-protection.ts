import { ByteReader, uintBytes } from '@mcx/wire';
import type { SessionKeys } from './key-derivation';
import { ReplayWindows } from './replay-windows';
import { SessionCipher, TAG_LENGTH } from './session-cipher';
import { checkMki, failed, replayed, tooShort, type Unprotected, wrongTag } from './unprotected';

const CLAUSE = 'RFC 7714 9.2';
const HEADER_LENGTH = 8;
const SSRC_OFFSET = 4;
const INDEX_LENGTH = 4;
const ENCRYPTED_FLAG = 2 ** 31;

/** SRTCP: eight clear octets, ciphertext, AEAD tag, encryption flag and index, MKI. */
export class RtcpProtection {
  private readonly cipher: SessionCipher;
  private readonly nextIndex = new Map<number, number>();
  private readonly received = new ReplayWindows();

  constructor(
    keys: SessionKeys,
    private readonly mki: Buffer,
  ) {
    this.cipher = new SessionCipher(keys);
  }

  protect(packet: Buffer): Buffer {
    const header = new ByteReader(packet, CLAUSE).bytes(HEADER_LENGTH, 'the RTCP header');
    const ssrc = header.readUInt32BE(SSRC_OFFSET);
    const index = this.nextIndex.get(ssrc) ?? 0;
    this.nextIndex.set(ssrc, index + 1);

    const indexWord = uintBytes(ENCRYPTED_FLAG + index, INDEX_LENGTH);
    const associated = Buffer.concat([header, indexWord]);
    const sealed = this.cipher.seal(ssrc, index, associated, packet.subarray(HEADER_LENGTH));
    return Buffer.concat([header, ...sealed, indexWord, this.mki]);
  }

  unprotect(packet: Buffer): Unprotected {
    const needed = HEADER_LENGTH + TAG_LENGTH + INDEX_LENGTH + this.mki.length;
    if (packet.length < needed) return tooShort(packet, needed, CLAUSE);
    const version = packet.readUInt8(0) >> 6;
    if (version !== 2) return failed('malformed', `the RTCP version is ${version}, not 2`, 0, CLAUSE);
    const mkiOffset = packet.length - this.mki.length;
    const wrongMki = checkMki(packet, mkiOffset, this.mki, CLAUSE);
    if (wrongMki) return wrongMki;

    const indexOffset = mkiOffset - INDEX_LENGTH;
    const tagOffset = indexOffset - TAG_LENGTH;
    const indexWord = packet.readUInt32BE(indexOffset);
    const encrypted = indexWord >= ENCRYPTED_FLAG;
    const index = indexWord % ENCRYPTED_FLAG;
    const ssrc = packet.readUInt32BE(SSRC_OFFSET);
    const clear = packet.subarray(0, encrypted ? HEADER_LENGTH : tagOffset);
    const associated = Buffer.concat([clear, packet.subarray(indexOffset, mkiOffset)]);
    const plaintext = this.cipher.open(ssrc, index, associated, packet.subarray(clear.length, indexOffset));
    if (!plaintext) return wrongTag(tagOffset, CLAUSE);
    if (!this.received.accept(ssrc, index)) return replayed(index, indexOffset);
    return { packet: Buffer.concat([clear, plaintext]), encrypted };
  }
}
