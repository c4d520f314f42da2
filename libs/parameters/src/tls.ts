import type { SecureContextOptions } from 'node:tls';
import type { Provisioning } from './provisioning';

/**
 * The values of px_MCX_TLS_CipherSuite, with OpenSSL's names. The approved suite's type also has PSK
 * suites, which its MC servers cannot use, and RC4 and 3DES, which Node does not offer.
 */
const openSslNames = {
  TLS_RSA_WITH_NULL_MD5: 'NULL-MD5:@SECLEVEL=0',
  TLS_RSA_WITH_NULL_SHA: 'NULL-SHA:@SECLEVEL=0',
  TLS_RSA_WITH_NULL_SHA256: 'NULL-SHA256:@SECLEVEL=0',
  TLS_RSA_WITH_AES_128_CBC_SHA: 'AES128-SHA',
  TLS_RSA_WITH_AES_256_CBC_SHA: 'AES256-SHA',
  TLS_RSA_WITH_AES_128_CBC_SHA256: 'AES128-SHA256',
  TLS_RSA_WITH_AES_256_CBC_SHA256: 'AES256-SHA256',
};

export type CipherSuite = keyof typeof openSslNames;
export const cipherSuites = Object.keys(openSslNames) as CipherSuite[];

/** Only the named suite, which TLS 1.3 would bypass. Without one: TLS 1.3, or 1.2 with ECDHE and AEAD. */
export const cipherOptions = (suite: CipherSuite | undefined): SecureContextOptions =>
  suite
    ? { ciphers: openSslNames[suite], maxVersion: 'TLSv1.2' }
    : { ciphers: 'ECDHE+AESGCM:ECDHE+CHACHA20' };

/** For a client that Node runs. A user's own chain may end below its root. */
export const deviceTlsOptions = ({
  caCertificate,
  cipherSuite,
}: Pick<Provisioning, 'caCertificate' | 'cipherSuite'>): SecureContextOptions => ({
  ca: caCertificate,
  allowPartialTrustChain: true,
  ...(cipherSuite && cipherOptions(cipherSuite)),
});
