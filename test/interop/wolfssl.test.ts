import { execFileSync, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  eccsiMasterKey,
  eccsiSign,
  eccsiUserKey,
  eccsiVerify,
  isValidEccsiUserKey,
  isValidSakkeRsk,
  sakkeDecapsulate,
  sakkeEncapsulate,
  sakkeMasterKey,
  sakkeRsk,
} from '@mcx/mikey-sakke';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { cHeader, describeWith } from '../support/prerequisites';

const flipped = (bytes: Buffer, index: number) =>
  Buffer.from(bytes).fill(bytes[index]! ^ 1, index, index + 1);

describeWith([cHeader('wolfssl/options.h')], 'against wolfSSL', () => {
  let folder: string;

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'mcx-wolfssl-'));
    execFileSync('cc', [
      join(import.meta.dirname, 'drivers/wolfssl.c'),
      '-lwolfssl',
      '-o',
      join(folder, 'driver'),
    ]);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  /** The driver's results, or undefined if wolfSSL refused the input. */
  function wolfssl(command: string, ...inputs: Buffer[]): Buffer[] | undefined {
    const args = [command, ...inputs.map((input) => input.toString('hex'))];
    const { status, stdout, stderr } = spawnSync(join(folder, 'driver'), args, { encoding: 'utf8' });
    if (status === 1) return undefined;
    if (status !== 0) throw new Error(`${args.join(' ')}: ${stderr}`);
    return stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => Buffer.from(line, 'hex'));
  }

  describe.each(['our', "wolfSSL's"])('with %s keys', (side) => {
    const id = randomBytes(32);
    const otherId = randomBytes(32);

    function sakkeKeys() {
      if (side === 'our') {
        const master = sakkeMasterKey();
        return { Z: master.publicKey, rsk: sakkeRsk(master, id) };
      }
      const [secret, Z, rsk] = wolfssl('sakke-keys', id) as [Buffer, Buffer, Buffer];
      const master = sakkeMasterKey(secret);
      expect([master.publicKey, sakkeRsk(master, id)]).toEqual([Z, rsk]);
      return { Z, rsk };
    }

    function eccsiKeys() {
      if (side === 'our') {
        const master = eccsiMasterKey();
        return { kpak: master.kpak, ...eccsiUserKey(master, id) };
      }
      const [ksak, kpak, ssk, pvt] = wolfssl('eccsi-keys', id) as [Buffer, Buffer, Buffer, Buffer];
      expect(eccsiMasterKey(ksak).kpak).toEqual(kpak);
      return { kpak, ssk, pvt };
    }

    it("each side opens the other's SAKKE data, before and after our tables are built", () => {
      const { Z, rsk } = sakkeKeys();
      for (let round = 0; round < 10; round++) {
        const ssv = randomBytes(16);
        const ours = sakkeEncapsulate(ssv, Z, id);
        const theirs = Buffer.concat(wolfssl('sakke-encapsulate', Z, id, ssv)!);
        expect(ours).toEqual(theirs);
        expect(wolfssl('sakke-decapsulate', Z, id, rsk, ours)).toEqual([ssv]);
        expect(sakkeDecapsulate(theirs, Z, id, rsk)).toEqual({ ssv });
      }
    });

    it('both validate the RSK for its own identifier only, and refuse the same SAKKE data', () => {
      const { Z, rsk } = sakkeKeys();
      expect([isValidSakkeRsk(Z, id, rsk), wolfssl('sakke-validate', Z, id, rsk)]).toEqual([true, []]);
      expect([isValidSakkeRsk(Z, otherId, rsk), wolfssl('sakke-validate', Z, otherId, rsk)]).toEqual([
        false,
        undefined,
      ]);
      const ssv = randomBytes(16);
      const good = sakkeEncapsulate(ssv, Z, id);
      for (const bad of [flipped(good, 100), flipped(good, 272), sakkeEncapsulate(ssv, Z, otherId)]) {
        expect(wolfssl('sakke-decapsulate', Z, id, rsk, bad)).toBeUndefined();
        expect(sakkeDecapsulate(bad, Z, id, rsk).ssv).toBeUndefined();
      }
    });

    it("each side verifies the other's ECCSI signatures, and refuses the same ones", () => {
      for (let round = 0; round < 5; round++) {
        const { kpak, ...key } = eccsiKeys();
        const message = randomBytes(1 + 150 * round);
        expect([isValidEccsiUserKey(kpak, id, key), isValidEccsiUserKey(kpak, otherId, key)]).toEqual([
          true,
          false,
        ]);
        expect(wolfssl('eccsi-sign', kpak, otherId, key.ssk, key.pvt, message)).toBeUndefined();
        const [theirs] = wolfssl('eccsi-sign', kpak, id, key.ssk, key.pvt, message) as [Buffer];
        const verdicts = (signer: Buffer, signed: Buffer, signature: Buffer) => [
          eccsiVerify(signed, signature, kpak, signer),
          wolfssl('eccsi-verify', kpak, signer, signed, signature) !== undefined,
        ];
        for (const signature of [theirs, eccsiSign(message, kpak, id, key)]) {
          expect(verdicts(id, message, signature)).toEqual([true, true]);
          expect(verdicts(otherId, message, signature)).toEqual([false, false]);
          expect(verdicts(id, flipped(message, 0), signature)).toEqual([false, false]);
          expect(verdicts(id, message, flipped(signature, 40))).toEqual([false, false]);
        }
      }
    });
  });
});
