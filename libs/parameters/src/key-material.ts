import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';

/** RFC 7518 3.3 */
const MIN_TOKEN_KEY_BITS = 2048;

export const isPem = (text: string): boolean => text.includes('-----BEGIN ');
export const isHex = (text: string): boolean => /^[0-9a-f]+$/i.test(text);

/** In the file's order: the server's own comes first. */
export function chainOf(pem: string): X509Certificate[] {
  const blocks = pem.match(/-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g) ?? [];
  return blocks.map((block) => new X509Certificate(block));
}

function attempt<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch {
    return undefined;
  }
}

/** From PEM, or from PKCS #8 or PKCS #1 in hexadecimal: clause 9 says only that it is an octet string. */
export function privateKeyOf(value: string): KeyObject {
  if (isPem(value)) return createPrivateKey(value);
  const der = { key: Buffer.from(value, 'hex'), format: 'der' } as const;
  return (
    attempt(() => createPrivateKey({ ...der, type: 'pkcs8' })) ?? createPrivateKey({ ...der, type: 'pkcs1' })
  );
}

const noKey = (value: string): string =>
  value.includes('ENCRYPTED')
    ? 'its private key has a passphrase; remove that'
    : 'holds no readable private key';

export function tokenKeyDefect(value: string): string | undefined {
  const key = attempt(() => privateKeyOf(value));
  if (!key) return noKey(value);
  const bits = key.asymmetricKeyType === 'rsa' ? (key.asymmetricKeyDetails?.modulusLength ?? 0) : 0;
  return bits < MIN_TOKEN_KEY_BITS ? `must be an RSA key of at least ${MIN_TOKEN_KEY_BITS} bits` : undefined;
}

export function certificateDefect(pem: string): string | undefined {
  const [own] = attempt(() => chainOf(pem)) ?? [];
  if (!own) return 'holds no readable certificate in PEM form';
  const key = attempt(() => privateKeyOf(pem));
  if (!key) return `${noKey(pem)} (the file needs both the certificate chain and the key)`;
  return own.checkPrivateKey(key) ? undefined : 'its private key does not belong to its first certificate';
}
