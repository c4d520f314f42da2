import 'reflect-metadata';
import { createPublicKey, generateKeyPair, type KeyObject, randomBytes, webcrypto } from 'node:crypto';
import { promisify } from 'node:util';
import * as x509 from '@peculiar/x509';
import type { Keystore } from './keystore';

const SIGNING = { name: 'RSASSA-PKCS1-v1_5', hash: 'SHA-256' };
const DAY_MS = 86_400_000;
const CA_DAYS = 20 * 365;
/** Some clients refuse a server certificate that is valid for much more than two years. */
const SERVER_DAYS = 2 * 365;

const { keyCertSign, cRLSign, digitalSignature, keyEncipherment } = x509.KeyUsageFlags;

async function createRsaKey(): Promise<KeyObject> {
  return (await promisify(generateKeyPair)('rsa', { modulusLength: 2048 })).privateKey;
}

const publicKeyOf = (key: KeyObject): x509.PublicKey =>
  new x509.PublicKey(createPublicKey(key).export({ type: 'spki', format: 'pem' }).toString());

interface Request {
  readonly subject: string;
  readonly key: KeyObject;
  readonly days: number;
  /** As the CA's certificate has it. One that was made elsewhere need not use the SHA-1 of its key. */
  readonly caKeyId?: string;
  readonly extensions: x509.Extension[];
}

async function issue(issuer: string, caKey: KeyObject, request: Request): Promise<string> {
  const pkcs8 = caKey.export({ type: 'pkcs8', format: 'der' });
  const publicKey = publicKeyOf(request.key);
  const certificate = await x509.X509CertificateGenerator.create({
    issuer,
    subject: request.subject,
    publicKey,
    // A device's clock may be behind.
    notBefore: new Date(Date.now() - DAY_MS),
    notAfter: new Date(Date.now() + request.days * DAY_MS),
    signingAlgorithm: SIGNING,
    signingKey: await webcrypto.subtle.importKey('pkcs8', pkcs8, SIGNING, false, ['sign']),
    extensions: [
      ...request.extensions,
      await x509.SubjectKeyIdentifierExtension.create(publicKey),
      request.caKeyId
        ? new x509.AuthorityKeyIdentifierExtension(request.caKeyId)
        : await x509.AuthorityKeyIdentifierExtension.create(publicKeyOf(caKey)),
    ],
  });
  return `${certificate.toString('pem')}\n`;
}

export async function createKeystore(): Promise<Keystore> {
  const [caKey, serverKey, tokenKey] = await Promise.all([createRsaKey(), createRsaKey(), createRsaKey()]);
  // A name of its own lets one device trust several test beds.
  const subject = `CN=mcx-testbed CA ${randomBytes(4).toString('hex')}`;
  const caCertificate = await issue(subject, caKey, {
    subject,
    key: caKey,
    days: CA_DAYS,
    extensions: [
      new x509.BasicConstraintsExtension(true, 0, true),
      new x509.KeyUsagesExtension(keyCertSign | cRLSign, true),
    ],
  });
  return { caCertificate, caKey, serverKey, tokenKey };
}

/** PEM. The UE knows the servers by IP address alone (TS 37.579-5 7.2.1). */
export function issueServerCertificate(keystore: Keystore, address: string): Promise<string> {
  return issue(new x509.X509Certificate(keystore.caCertificate).subject, keystore.caKey, {
    subject: `CN=${address}`,
    key: keystore.serverKey,
    days: SERVER_DAYS,
    caKeyId: new x509.X509Certificate(keystore.caCertificate).getExtension(x509.SubjectKeyIdentifierExtension)
      ?.keyId,
    extensions: [
      new x509.BasicConstraintsExtension(false, undefined, true),
      new x509.KeyUsagesExtension(digitalSignature | keyEncipherment, true),
      new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.serverAuth]),
      new x509.SubjectAlternativeNameExtension([{ type: 'ip', value: address }]),
    ],
  });
}
