// CPU time of SAKKE under keys that have been used before. Ours and wolfSSL's take turns, to meet the same load.
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { sakkeDecapsulate, sakkeEncapsulate, sakkeMasterKey, sakkeRsk } from '@mcx/mikey-sakke';
import { scratch } from '../../support/mcx';
import { cHeader, repositoryRoot } from '../../support/prerequisites';
import { median, ownCpuUs } from '../cpu';
import type { Row } from '../row';

const TURNS = 7;
const ROUNDS = 20;

type Keys = [publicKey: Buffer, id: Buffer, rsk: Buffer];

/** Microseconds to encapsulate and to decapsulate, a fresh key each round. */
function timeOurs([publicKey, id, rsk]: Keys) {
  const secrets = Array.from({ length: ROUNDS }, () => randomBytes(16));
  const start = ownCpuUs();
  const sealed = secrets.map((ssv) => sakkeEncapsulate(ssv, publicKey, id));
  const middle = ownCpuUs();
  const opened = sealed.map((data) => sakkeDecapsulate(data, publicKey, id, rsk).ssv);
  const end = ownCpuUs();
  if (!secrets.every((ssv, index) => opened[index]?.equals(ssv))) throw new Error('a key did not come back');
  return [(middle - start) / ROUNDS, (end - middle) / ROUNDS];
}

function timeWolfssl(driver: string, keys: Keys) {
  const args = [...keys, Buffer.of(ROUNDS)].map((bytes) => bytes.toString('hex'));
  return execFileSync(driver, ['sakke-time', ...args], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map(Number);
}

export default {
  needs: [cHeader('wolfssl/options.h')],
  async measure() {
    const driver = join(scratch(), 'wolfssl');
    execFileSync('cc', [join(repositoryRoot, 'test/interop/drivers/wolfssl.c'), '-lwolfssl', '-o', driver]);
    const [master, id] = [sakkeMasterKey(), randomBytes(32)];
    const keys: Keys = [master.publicKey, id, sakkeRsk(master, id)];
    timeOurs(keys);
    const turns = Array.from({ length: TURNS }, () => ({
      ours: timeOurs(keys),
      theirs: timeWolfssl(driver, keys),
    }));
    return ['encapsulate', 'decapsulate'].map((operation, index) => ({
      what: `SAKKE ${operation}, keys warm, CPU`,
      unit: 'ms',
      measured: median(turns.map(({ ours }) => ours[index]!)) / 1000,
      baseline: { name: 'wolfSSL', value: median(turns.map(({ theirs }) => theirs[index]!)) / 1000 },
      atMost: 2,
    }));
  },
} satisfies Row;
