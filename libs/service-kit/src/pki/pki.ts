import type { KeyObject } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createSecureContext, type SecureContext } from 'node:tls';
import { cipherOptions, type CipherSuite, type Listener } from '@mcx/parameters';
import type { Environment } from '../environment';
import { reasonOf } from '../errors';
import {
  formatKeystore,
  type Keystore,
  offerKeystore,
  parseKeystore,
  readKeystore,
  type SharedKeystore,
} from './keystore';

type Home = Pick<Environment, 'stateDirectory' | 'logger' | 'sharedKeystore'>;

/** The X.509 library is slow to load, and most processes never need it. */
const certificates = (): Promise<typeof import('./certificates')> => import('./certificates');

/** The test bed's CA and its servers' keys, made on first use and kept in the state directory. */
export class Pki {
  private static readonly byDirectory = new Map<string, Promise<Pki>>();

  /** PEM. */
  readonly caCertificate: string;
  /** The RSA key that signs tokens. */
  readonly tokenKey: KeyObject;
  private readonly contexts = new Map<string, Promise<SecureContext>>();

  private constructor(private readonly keystore: Keystore) {
    this.caCertificate = keystore.caCertificate;
    this.tokenKey = keystore.tokenKey;
  }

  /** Loaded once per process. */
  static of(home: Home): Promise<Pki> {
    return cached(Pki.byDirectory, home.stateDirectory, async () => new Pki(await openKeystore(home)));
  }

  /** For a listener: with the user's own certificate, or else one of ours for the address that the UE is told. */
  async serverContext(
    { advertise, certificate }: Pick<Listener, 'advertise' | 'certificate'>,
    suite?: CipherSuite,
  ): Promise<SecureContext> {
    const options = { ...cipherOptions(suite), honorCipherOrder: true };
    if (certificate) return createSecureContext({ ...options, cert: certificate, key: certificate });
    // Ours are made once per process.
    return cached(this.contexts, `${advertise} ${suite}`, async () =>
      createSecureContext({ ...options, ...(await this.serverIdentity(advertise)) }),
    );
  }

  /** PEM of a new certificate for the address, and of its key. */
  async serverIdentity(address: string): Promise<{ cert: string; key: string }> {
    const { issueServerCertificate } = await certificates();
    return {
      cert: await issueServerCertificate(this.keystore, address),
      key: this.keystore.serverKey.export({ type: 'pkcs8', format: 'pem' }).toString(),
    };
  }
}

/** A file only seeds the lab's keystore: processes that disagreed on the CA would break every case. */
async function joinKeystore(shared: SharedKeystore, file: string, logger: Home['logger']): Promise<Keystore> {
  const own = existsSync(file) ? await readKeystore(file) : undefined;
  const candidate = async (): Promise<string> =>
    formatKeystore(own ?? (await (await certificates()).createKeystore()));
  const agreed = parseKeystore(await shared(candidate));
  if (own && own.caCertificate !== agreed.caCertificate)
    logger.warn(`the lab already has a CA in JetStream, so the one in ${file} is not used`);
  return agreed;
}

export async function openKeystore({ stateDirectory, logger, sharedKeystore }: Home): Promise<Keystore> {
  const file = join(stateDirectory, 'pki.json');
  if (sharedKeystore) return joinKeystore(sharedKeystore, file, logger);
  if (!existsSync(file)) {
    const fresh = await (await certificates()).createKeystore();
    try {
      await offerKeystore(file, fresh);
    } catch (error) {
      logger.warn(`cannot write ${file} (${reasonOf(error)}); the CA will last only as long as this process`);
      return fresh;
    }
  }
  return readKeystore(file);
}

/** A failure is not kept, so a standing test bed recovers once its cause is mended. */
function cached<T>(cache: Map<string, Promise<T>>, key: string, make: () => Promise<T>): Promise<T> {
  const known = cache.get(key);
  if (known) return known;
  const made = make();
  cache.set(key, made);
  made.catch(() => cache.delete(key));
  return made;
}
