import type { Defect } from '@mcx/wire';

/**
 * `malformed`: too short, or not RTP or RTCP. `replay`: authentic, but its index was used before or is
 * too old to tell.
 */
export type SrtpFailureKind = 'malformed' | 'mki' | 'authentication' | 'replay';

export interface SrtpFailure extends Defect {
  readonly kind: SrtpFailureKind;
}

export type Unprotected =
  | {
      readonly packet: Buffer;
      /** False for SRTCP that is authenticated only (RFC 7714 9.3). */
      readonly encrypted: boolean;
      readonly failure?: undefined;
    }
  | { readonly packet?: undefined; readonly encrypted?: undefined; readonly failure: SrtpFailure };

export const failed = (
  kind: SrtpFailureKind,
  reason: string,
  offset: number,
  clause: string,
): Unprotected => ({
  failure: { kind, reason, offset, clause },
});

export const tooShort = (packet: Buffer, needed: number, clause: string): Unprotected =>
  failed(
    'malformed',
    `${packet.length} octets are too few for a protected packet, which needs ${needed}`,
    packet.length,
    clause,
  );

export const wrongTag = (offset: number, clause: string): Unprotected =>
  failed('authentication', 'the authentication tag does not verify', offset, clause);

export const replayed = (index: number, offset: number): Unprotected =>
  failed('replay', `packet index ${index} was already received or is too old`, offset, 'RFC 3711 3.3.2');

/** The failure, if the packet does not hold `mki` at `offset`. */
export function checkMki(
  packet: Buffer,
  offset: number,
  mki: Buffer,
  clause: string,
): Unprotected | undefined {
  if (mki.every((octet, at) => packet[offset + at] === octet)) return undefined;
  const received = packet.subarray(offset, offset + mki.length);
  return failed(
    'mki',
    `the MKI is 0x${received.toString('hex')}, not 0x${mki.toString('hex')}`,
    offset,
    clause,
  );
}
