import type { KmsCertificate } from '@mcx/mikey-sakke';
import type { XmlElement } from '@mcx/xml-security';
import { upperHex } from '../xml/reader';
import { kms, reader } from './envelope';

/** UIDs are made as in TS 33.180 F.2.1. */
const USER_ID_FORMAT = '2';

export function writeCertificate(certificate: KmsCertificate): XmlElement {
  const content = [
    kms('CertUri', `certificate1.${certificate.kmsUri}`),
    kms('KmsUri', certificate.kmsUri),
    kms('Revoked', false),
    kms('UserIdFormat', USER_ID_FORMAT),
    kms('UserKeyPeriod', certificate.userKeyPeriod),
    kms('UserKeyOffset', certificate.userKeyOffset),
    kms('PubEncKey', upperHex(certificate.pubEncKey)),
    kms('PubAuthKey', upperHex(certificate.pubAuthKey)),
  ];
  return kms('KmsCertificate', content, { Version: '1.1.0', Role: 'Root' });
}

export function readCertificate(certificate: XmlElement): KmsCertificate {
  const field = (name: string) => reader.child(certificate, name);
  const format = reader.text(field('UserIdFormat'));
  if (format !== USER_ID_FORMAT) reader.fail(`unsupported UserIdFormat "${format}"`);
  return {
    kmsUri: reader.text(field('KmsUri')),
    userKeyPeriod: reader.integer(field('UserKeyPeriod')),
    userKeyOffset: reader.integer(field('UserKeyOffset')),
    pubEncKey: reader.hex(field('PubEncKey')),
    pubAuthKey: reader.hex(field('PubAuthKey')),
  };
}
