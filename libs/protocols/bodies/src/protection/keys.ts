import { xmlConfidentialityKey, xmlIntegrityKey } from '@mcx/mikey-sakke';
import type { NamedKey } from '@mcx/xml-security';

/** The two keys that TS 33.180 F.1.4 derives from a CSK, TrK or InK. */
export interface XmlKeys {
  keyId: number;
  confidentiality: Buffer;
  integrity: Buffer;
}

/** `userId` is that of the UE's user, in both directions. */
export function xmlKeys(key: Buffer, keyId: number, userId: string): XmlKeys {
  return {
    keyId,
    confidentiality: xmlConfidentialityKey(key, keyId, userId),
    integrity: xmlIntegrityKey(key, keyId, userId),
  };
}

/** What stands for a key in XML: its four ID octets in base64. */
export function keyName(keyId: number): string {
  const octets = Buffer.alloc(4);
  octets.writeUInt32BE(keyId);
  return octets.toString('base64');
}

export function namedKey(keys: XmlKeys, use: 'confidentiality' | 'integrity'): NamedKey {
  return { name: keyName(keys.keyId), key: keys[use] };
}
