import type { UserKeys } from '@mcx/mikey-sakke';
import {
  child,
  unwrapKey,
  wrapKey,
  XMLENC_NAMESPACE,
  type KeyPadding,
  type NamedKey,
  type XmlElement,
} from '@mcx/xml-security';
import { kms, reader } from './envelope';

export function writeKeySet(
  keys: UserKeys,
  kmsUri: string,
  transport: NamedKey,
  padding?: KeyPadding,
): XmlElement {
  const wrapped = (name: string, key: Buffer) =>
    kms(name, [wrapKey(key, transport, padding)], { 'xsi:type': 'EncKeyContentType' });
  const content = [
    kms('KmsUri', kmsUri),
    kms('UserUri', keys.userUri),
    kms('UserID', keys.uid.toString('base64')),
    kms('KeyPeriodNo', keys.keyPeriodNo),
    kms('Revoked', false),
    wrapped('UserDecryptKey', keys.rsk),
    wrapped('UserSigningKeySSK', keys.ssk),
    wrapped('UserPubTokenPVT', keys.pvt),
  ];
  return kms('KmsKeySet', content, { Version: '1.1.0' });
}

/** Each key may be wrapped or plain hexadecimal. The lengths are those of RFC 6507 and RFC 6509. */
export function readKeySet(keySet: XmlElement, transport: NamedKey | undefined): UserKeys {
  const key = (name: string, length: number) => {
    const element = reader.child(keySet, name);
    const wrapped = child(element, 'EncryptedKey', XMLENC_NAMESPACE);
    if (!wrapped) return reader.hex(element);
    return unwrapKey(wrapped, transport ?? reader.fail(`<${name}> is wrapped and there is no TrK`), length);
  };
  return {
    userUri: reader.text(reader.child(keySet, 'UserUri')),
    keyPeriodNo: reader.integer(reader.child(keySet, 'KeyPeriodNo')),
    uid: readUid(reader.text(reader.child(keySet, 'UserID'))),
    rsk: key('UserDecryptKey', 257),
    ssk: key('UserSigningKeySSK', 32),
    pvt: key('UserPubTokenPVT', 65),
  };
}

/** TS 33.180 D.3.3.2 says base64, but some servers send hexadecimal. The lengths tell them apart. */
function readUid(text: string): Buffer {
  if (/^[0-9a-f]{64}$/i.test(text)) return Buffer.from(text, 'hex');
  if (/^[A-Za-z0-9+/]{43}=$/.test(text)) return Buffer.from(text, 'base64');
  return reader.fail(`<UserID> is not a UID of 32 octets: "${text}"`);
}
