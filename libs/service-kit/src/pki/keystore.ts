import { createPrivateKey, type KeyObject, randomUUID, X509Certificate } from 'node:crypto';
import { link, mkdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { z } from 'zod';
import { reasonOf } from '../errors';

const FORMAT_VERSION = 1;

/** All that must stay the same from run to run, since a device is given the CA only once. */
export interface Keystore {
  /** PEM. */
  readonly caCertificate: string;
  readonly caKey: KeyObject;
  readonly serverKey: KeyObject;
  readonly tokenKey: KeyObject;
}

/** Gives the text of the keystore that all processes of a lab use. The first to ask supplies it. */
export type SharedKeystore = (candidate: () => Promise<string>) => Promise<string>;

const fileSchema = z.object({
  version: z.literal(FORMAT_VERSION, { error: `this release reads only format ${FORMAT_VERSION}` }),
  caCertificate: z.string(),
  caKey: z.string(),
  serverKey: z.string(),
  tokenKey: z.string(),
});

export async function readKeystore(file: string): Promise<Keystore> {
  try {
    return parseKeystore(await readFile(file, 'utf8'));
  } catch (cause) {
    const remedy = 'Restore it, or remove it to get a new CA, which every device must then be given';
    throw new Error(`cannot use the keys in ${file}: ${reasonOf(cause)}. ${remedy}`, { cause });
  }
}

export function parseKeystore(text: string): Keystore {
  const { data, error } = fileSchema.safeParse(parseJson(text));
  if (error) throw new Error(error.issues.map(({ path, message }) => [...path, message].join(': '))[0]);
  const { caCertificate } = data;
  const caKey = createPrivateKey(data.caKey);
  const certificate = new X509Certificate(caCertificate);
  if (!certificate.checkPrivateKey(caKey) || !certificate.verify(certificate.publicKey)) {
    throw new Error('the CA certificate does not belong to the CA key');
  }
  return {
    caCertificate,
    caKey,
    serverKey: createPrivateKey(data.serverKey),
    tokenKey: createPrivateKey(data.tokenKey),
  };
}

/** The parser's own message would quote the file, and so a piece of a private key. */
function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Error('it is not JSON');
  }
}

export function formatKeystore(keystore: Keystore): string {
  const pem = (key: KeyObject): string => key.export({ type: 'pkcs8', format: 'pem' }).toString();
  const content: z.input<typeof fileSchema> = {
    version: FORMAT_VERSION,
    caCertificate: keystore.caCertificate,
    caKey: pem(keystore.caKey),
    serverKey: pem(keystore.serverKey),
    tokenKey: pem(keystore.tokenKey),
  };
  return JSON.stringify(content, undefined, 2);
}

/**
 * Writes the file unless it exists. A hard link appears whole and replaces nothing, so of several
 * processes that start at once exactly one wins.
 */
export async function offerKeystore(file: string, keystore: Keystore): Promise<void> {
  const draft = `${file}.${randomUUID()}`;
  await mkdir(dirname(file), { recursive: true, mode: 0o700 });
  try {
    await writeFile(draft, formatKeystore(keystore), { mode: 0o600, flush: true });
    await link(draft, file);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  } finally {
    await rm(draft, { force: true });
  }
}
