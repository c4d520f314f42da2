import { createHash, timingSafeEqual } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { BlockList, isIPv6 } from 'node:net';
import { createSecureContext } from 'node:tls';
import { reasonOf } from '../errors';
import { type ServiceSettings, SetupError } from './settings';

const loopback = new BlockList();
loopback.addSubnet('127.0.0.0', 8);
loopback.addAddress('::1', 'ipv6');

export const isLoopback = (address: string): boolean =>
  loopback.check(address, isIPv6(address) ? 'ipv6' : 'ipv4');

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/** Whether the value of an Authorization header holds the token. */
export const bearsToken = (authorization: string | undefined, token: string): boolean =>
  timingSafeEqual(digest(/^Bearer +(.+)$/i.exec(authorization ?? '')?.[1] ?? ''), digest(token));

export function readSettingFile(setting: string, path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new SetupError(`${setting}: ${reasonOf(error)}`);
  }
}

/** PEM. */
export interface TlsIdentity {
  readonly cert: Buffer;
  readonly key: Buffer;
}

export function tlsIdentityOf(settings: ServiceSettings, listener: 'API' | 'PROBE'): TlsIdentity | undefined {
  const [certName, keyName] = [`MCX_${listener}_TLS_CERT`, `MCX_${listener}_TLS_KEY`] as const;
  const [cert, key] = [settings[certName], settings[keyName]];
  if (cert === undefined && key === undefined) return undefined;
  if (cert === undefined || key === undefined) throw new SetupError(`set both ${certName} and ${keyName}`);
  const identity = { cert: readSettingFile(certName, cert), key: readSettingFile(keyName, key) };
  try {
    createSecureContext(identity);
  } catch (error) {
    throw new SetupError(`${certName} and ${keyName} are not a certificate with its key: ${reasonOf(error)}`);
  }
  return identity;
}
