import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { configure, startSeparateUe } from '../support/external-ue';
import { mcx, mcxRun, scratch } from '../support/mcx';
import { createLinkedPair, networkNamespaces } from '../support/namespaces';
import { describeWith, tool } from '../support/prerequisites';
import { MALFORMED, tshark } from '../support/tshark';

const GROUP = '239.255.0.1';

describeWith([networkNamespaces, tool('tshark')], 'off-network cases between two namespaces', () => {
  let pair: Awaited<ReturnType<typeof createLinkedPair>>;
  beforeAll(async () => {
    pair = await createLinkedPair();
  });
  afterAll(() => pair.close());

  it('pass over IP multicast', { timeout: 300_000 }, async () => {
    const { tester, device } = pair;
    const atTester = { cwd: scratch(), prefix: tester.prefix };
    const init = await mcx(['init', '--address', tester.ipv4, '--control', 'http'], atTester);
    expect(init.code, init.stderr).toBe(0);
    const ue = await startSeparateUe(join(atTester.cwd, 'device.json'), ['--listen', device.ipv4], {
      prefix: device.prefix,
    });
    onTestFinished(async () => void (await ue.stop()));
    configure(atTester.cwd, {
      'ue.http.url': ue.url,
      'limits.waitScale': 0.02,
      offNetwork: { multicastAddress: GROUP, ueAddress: device.ipv4 },
    });
    const { code, stdout, stderr, results, out } = await mcxRun(['7', '--config', 'mcx.yaml'], atTester);
    expect(code, stdout + stderr).toBe(0);
    expect(results.cases.map(({ verdict }) => verdict)).toEqual(Array(18).fill('pass'));

    const capture = (id: string) => join(out, id, 'capture.pcapng');
    const routes = (id: string) => {
      const rows = tshark(capture(id), {
        filter: 'udp.dstport == 8809 && udp.length > 8',
        fields: ['ip.src', 'ip.dst'],
      });
      return new Set(rows.map((row) => `${row['ip.src']} ${row['ip.dst']}`));
    };
    expect(routes('7.1.1.MCPTT')).toEqual(new Set([`${device.ipv4} ${GROUP}`, `${tester.ipv4} ${GROUP}`]));
    expect(routes('7.2.1.MCPTT')).toEqual(
      new Set([`${device.ipv4} ${tester.ipv4}`, `${tester.ipv4} ${device.ipv4}`]),
    );

    const field = 'rtcp.app_data.mcptt.user_id';
    const floor = tshark(capture('7.1.1.MCPTT'), { filter: 'rtcp.app.name == "MCPT"', fields: [field] });
    expect(floor.length).toBeGreaterThanOrEqual(10);
    for (const row of floor) expect(row[field]).toEqual([expect.stringMatching(/^mcptt-user[AB]-id@/)]);
    expect(tshark(capture('7.1.1.MCPTT'), { filter: `rtcp && (${MALFORMED})` })).toEqual([]);
  });
});
