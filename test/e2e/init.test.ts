import { X509Certificate } from 'node:crypto';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readProvisioning } from '@mcx/parameters';
import { describe, expect, it } from 'vitest';
import { configFile, mcx } from '../support/mcx';

describe('mcx init', () => {
  it('writes a configuration and what the device needs, keeps it, and renews the rest after a change', async () => {
    const { cwd, code } = await mcx(['init']);
    const text = (name: string) => readFileSync(join(cwd, name), 'utf8');
    expect(code).toBe(0);
    const device = await readProvisioning(join(cwd, 'device.json'));
    for (const file of ['mcx.yaml', 'device.txt']) {
      expect(text(file)).toContain(device.usim.k);
      expect(text(file)).toContain(device.transportKey.key);
      expect(statSync(join(cwd, file)).mode & 0o077).toBe(0);
    }
    expect(new X509Certificate(text('ca.pem')).ca).toBe(true);
    expect(JSON.parse(text('mcx.schema.json')).properties).toHaveProperty('parameters');

    const edited = text('mcx.yaml').replace('HomeDomain_A: ims.example.org', 'HomeDomain_A: ims.example.net');
    writeFileSync(join(cwd, 'mcx.yaml'), edited);
    const refused = await mcx(['init', '--address', '::1'], { cwd });
    expect([refused.code, refused.stderr]).toEqual([2, expect.stringContaining('--force')]);
    expect((await mcx(['init'], { cwd })).code).toBe(0);
    expect(text('mcx.yaml')).toBe(edited);
    expect(await readProvisioning(join(cwd, 'device.json'))).toEqual({
      ...device,
      sip: { ...device.sip, homeDomain: 'ims.example.net' },
    });
  });

  it('gives each bench its own identity, key and ports', async () => {
    const { cwd } = await mcx(['init', 'lab', '--benches', 'one,two']);
    const [one, two] = await Promise.all(
      ['one', 'two'].map((name) => readProvisioning(join(cwd, 'lab', name, 'device.json'))),
    );
    for (const key of ['sip', 'usim', 'pcscf', 'initialConfigUrl'] as const)
      expect(one![key]).not.toEqual(two![key]);
  });

  it.each([
    [['--address', '0.0.0.0'], /--address must be/],
    [['--benches', 'a,../b'], /--benches takes/],
  ])('refuses %j', async (args, reason) => {
    expect(await mcx(['init', ...args])).toMatchObject({ code: 2, stderr: expect.stringMatching(reason) });
  });
});

it('mcx list says why a case is left out, and which parameters have no effect', async () => {
  const config = configFile({ parameters: { pc_MCData_SDS: false, pc_MCVideoClient: true } });
  const { stdout, stderr } = await mcx(['list', '6.1.3.MCData', '--config', config, '--json']);
  expect(JSON.parse(stdout)).toMatchObject([{ applicable: false, reason: 'needs pc_MCData_SDS' }]);
  expect(stderr).toBe('mcx: unused (MCVideo is not tested): pc_MCVideoClient\n');
});
