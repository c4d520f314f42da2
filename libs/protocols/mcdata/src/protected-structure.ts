import { decodeProtectedPayload, PAYLOAD_IEI, type ProtectedPayload } from '@mcx/mikey-sakke';
import { DecodeError } from '@mcx/wire';

/** A protected payload whose ciphertext lies in a Payload element, as it must in MCData. */
export function decodeProtection(bytes: Buffer, base: number): ProtectedPayload {
  const protection = decodeProtectedPayload(bytes, base);
  if (protection.payloadIei !== PAYLOAD_IEI) {
    const reason = `the protected payload has element 0x${protection.payloadIei.toString(16)} in place of Payload (0x78)`;
    throw new DecodeError(reason, base, 'TS 33.180 8.5.4.1');
  }
  return protection;
}
