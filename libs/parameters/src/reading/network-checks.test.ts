import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { readConfigInput } from '..';

it.each([
  ['{ bind: 0.0.0.0 }', /network\.bind.* network\.advertise must name/],
  ['{ bind: "::", advertise: "::" }', /network\.advertise.* that a UE can reach/],
  ['{ bind: "::", advertise: 192.0.2.1 }', /network\.advertise.* same IP version/],
  ['{ ipsec: kernel }', /network\.ipsec.* reference UE/],
  ['{ ipsec: kernel, nat: true }', /network\.ipsec.* behind a NAT/],
  ['{ radio: { address: "http://radio" } }', /network\.radio\.address.* HOST:PORT/],
])('refuses network: %s', async (network, reason) => {
  const folder = mkdtempSync(join(tmpdir(), 'mcx-network-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'mcx.yaml'), `version: 1\nnetwork: ${network}\n`);
  await expect(readConfigInput(join(folder, 'mcx.yaml'))).rejects.toThrow(reason);
});
