import type { KmsCertificate, UserKeys } from '@mcx/mikey-sakke';
import { DecodeError } from '@mcx/wire';
import { child, children, type KeyPadding, type SignatureEvidence } from '@mcx/xml-security';
import { namedKey, type XmlKeys } from '../protection/keys';
import { readCertificate, writeCertificate } from './certificate';
import {
  kms,
  openKmsMessage,
  payloadOf,
  reader,
  readHeader,
  writeHeader,
  writeMessage,
  type KmsHeader,
} from './envelope';
import { readKeySet, writeKeySet } from './key-set';

export type KmsResponse = KmsHeader &
  ({ kind: 'init'; certificate: KmsCertificate } | { kind: 'keyProv'; keySets: UserKeys[] });

/** `xmlKeys` of the two preshared keys: the TrK wraps and the InK signs. */
export interface KmsKeys {
  trk: XmlKeys;
  ink: XmlKeys;
}

export function writeKmsResponse(response: KmsResponse, { trk, ink }: KmsKeys, padding?: KeyPadding): Buffer {
  const version = { Version: '1.0.0' };
  const keySet = (keys: UserKeys) =>
    writeKeySet(keys, response.kmsUri, namedKey(trk, 'confidentiality'), padding);
  const message =
    response.kind === 'init'
      ? kms('KmsInit', [writeCertificate(response.certificate)], version)
      : kms('KmsKeyProv', response.keySets.map(keySet), version);
  const content = writeHeader(response, { after: [kms('KmsMessage', [message])] });
  return writeMessage(kms('KmsResponse', content, { Id: 'kmsResponse' }), ink);
}

/** With keys, the response must bear a valid signature. Without, none is checked and nothing is unwrapped. */
export function readKmsResponse(bytes: Buffer, keys?: KmsKeys): KmsResponse {
  const { xml, signature } = openKmsMessage(bytes, keys?.ink);
  const response = payloadOf(xml, 'KmsResponse');
  const flaw = keys && flawOf(signature);
  if (flaw) throw new DecodeError(`the KMS response is not authentic: ${flaw}`, 0, 'TS 33.180 D.3.1');

  const message = reader.child(response, 'KmsMessage');
  const init = child(message, 'KmsInit');
  if (init) {
    const certificate = reader.child(child(init, 'SignedKmsCertificate') ?? init, 'KmsCertificate');
    return { ...readHeader(response), kind: 'init', certificate: readCertificate(certificate) };
  }
  const transport = keys && namedKey(keys.trk, 'confidentiality');
  const keySets = children(reader.child(message, 'KmsKeyProv'), 'KmsKeySet');
  return {
    ...readHeader(response),
    kind: 'keyProv',
    keySets: keySets.map((set) => readKeySet(set, transport)),
  };
}

function flawOf(signature: SignatureEvidence | undefined): string | undefined {
  if (!signature) return 'it is not signed';
  return [signature.digest, signature.value].find((check) => check.outcome === 'invalid')?.reason;
}
