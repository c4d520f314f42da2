import { deriveSessionKeys, KEY_LENGTH, SALT_LENGTH } from './key-derivation';
import { RtcpProtection } from './rtcp-protection';
import { RtpProtection } from './rtp-protection';
import type { Unprotected } from './unprotected';

export interface SrtpParameters {
  readonly masterKey: Buffer;
  readonly masterSalt: Buffer;
  readonly mki?: Buffer;
  /** Every SRTP packet ends with its rollover counter, as in group calls (TS 33.180 table E.2.2-1). */
  readonly carriesRoc?: boolean;
}

/**
 * SRTP and SRTCP with AEAD_AES_128_GCM under one master key. Counters are kept per SSRC and apart for
 * sending and receiving, so a received packet can be sent back under another SSRC.
 */
export class SrtpContext {
  private readonly rtp: RtpProtection;
  private readonly rtcp: RtcpProtection;

  constructor({ masterKey, masterSalt, mki = Buffer.alloc(0), carriesRoc = false }: SrtpParameters) {
    if (masterKey.length !== KEY_LENGTH || masterSalt.length !== SALT_LENGTH) {
      throw new RangeError(
        `SRTP needs a master key of ${KEY_LENGTH} octets and a salt of ${SALT_LENGTH}, ` +
          `not ${masterKey.length} and ${masterSalt.length}`,
      );
    }
    this.rtp = new RtpProtection(deriveSessionKeys(masterKey, masterSalt, 'rtp'), mki, carriesRoc);
    this.rtcp = new RtcpProtection(deriveSessionKeys(masterKey, masterSalt, 'rtcp'), mki);
  }

  /** The caller must not give two different packets the same SSRC and sequence number (RFC 7714 8.4). */
  protectRtp(packet: Buffer): Buffer {
    return this.rtp.protect(packet);
  }

  unprotectRtp(packet: Buffer): Unprotected {
    return this.rtp.unprotect(packet);
  }

  protectRtcp(packet: Buffer): Buffer {
    return this.rtcp.protect(packet);
  }

  unprotectRtcp(packet: Buffer): Unprotected {
    return this.rtcp.unprotect(packet);
  }
}
