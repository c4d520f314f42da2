import { X509Certificate } from 'node:crypto';
import { mkdtemp, readdir, readFile, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { createLogger } from '../logging';
import { createKeystore, issueServerCertificate } from './certificates';
import { openKeystore, Pki } from './pki';

describe('the PKI', () => {
  const logger = createLogger('silent');
  let stateDirectory: string;
  beforeEach(async () => void (stateDirectory = await mkdtemp(join(tmpdir(), 'mcx-pki-'))));
  afterEach(() => rm(stateDirectory, { recursive: true }));

  it('gives one CA to all who start at once, in a private file', async () => {
    const stores = await Promise.all([1, 2, 3].map(() => openKeystore({ stateDirectory, logger })));
    expect(new Set(stores.map((store) => store.caCertificate)).size).toBe(1);
    expect(await readdir(stateDirectory)).toEqual(['pki.json']);
    expect((await stat(join(stateDirectory, 'pki.json'))).mode & 0o777).toBe(0o600);
  });

  it.each([
    ['{"version":1,"caKey":"secr', /pki\.json: it is not JSON\. Restore/],
    ['{"version":2}', /version: this release reads only format 1/],
    ['{"version":1,"caCertificate":"","caKey":"","serverKey":"","tokenKey":""}', /cannot use the keys in/],
  ])('refuses %s and leaves it alone', async (content, message) => {
    const file = join(stateDirectory, 'pki.json');
    await writeFile(file, content);
    await expect(Pki.of({ stateDirectory, logger })).rejects.toThrow(message);
    expect(await readFile(file, 'utf8')).toBe(content);
  });

  it('warns and goes on in memory if the folder cannot be made', async () => {
    await writeFile(join(stateDirectory, 'file'), '');
    const warn = vi.spyOn(logger, 'warn');
    const home = { stateDirectory: join(stateDirectory, 'file', 'state'), logger };
    const pki = await Pki.of(home);
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('cannot write'));
    expect(await Pki.of(home)).toBe(pki);
    const listener = { advertise: '127.0.0.1' };
    expect(await pki.serverContext(listener)).toBe(await pki.serverContext(listener));
  });

  it('issues server certificates for IPv4 and IPv6 addresses', async () => {
    const keystore = await createKeystore();
    const ca = new X509Certificate(keystore.caCertificate);
    for (const address of ['127.0.0.2', '::1', '2001:db8::a:1']) {
      const leaf = new X509Certificate(await issueServerCertificate(keystore, address));
      expect([leaf.checkIssued(ca), leaf.verify(ca.publicKey), leaf.ca]).toEqual([true, true, false]);
      expect([leaf.checkIP(address), leaf.checkIP('127.0.0.1')]).toEqual([address, undefined]);
    }
  });
});
