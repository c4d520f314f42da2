import { join } from 'node:path';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { configure, startSeparateUe } from '../support/external-ue';
import { mcx, mcxRun, scratch } from '../support/mcx';
import { createLinkedPair, networkNamespaces } from '../support/namespaces';
import { describeWith, tool } from '../support/prerequisites';
import { tshark } from '../support/tshark';

describeWith([networkNamespaces, tool('tshark')], 'the separate reference UE in another namespace', () => {
  let pair: Awaited<ReturnType<typeof createLinkedPair>>;
  beforeAll(async () => {
    pair = await createLinkedPair();
  });
  afterAll(() => pair.close());

  async function runOver(family: 'ipv4' | 'ipv6', selectors: string[]) {
    const { tester, device } = pair;
    const atTester = { cwd: scratch(), prefix: tester.prefix };
    const init = await mcx(['init', '--address', tester[family], '--control', 'http'], atTester);
    expect(init.code, init.stderr).toBe(0);
    const ue = await startSeparateUe(join(atTester.cwd, 'device.json'), ['--listen', device[family]], {
      prefix: device.prefix,
    });
    onTestFinished(async () => void (await ue.stop()));
    configure(atTester.cwd, { 'ue.http.url': ue.url, 'limits.waitScale': 0.02 });
    const run = await mcxRun([...selectors, '--config', 'mcx.yaml'], atTester);
    expect(run.code, run.stdout + run.stderr).toBe(0);
    return run;
  }

  it('passes the whole suite under http control', { timeout: 600_000 }, async () => {
    const { results, out } = await runOver('ipv4', []);
    const all: { id: string }[] = JSON.parse((await mcx(['list', '--json'])).stdout);
    expect(results.cases.map(({ id, verdict }) => [id, verdict])).toEqual(all.map(({ id }) => [id, 'pass']));

    const capture = join(out, '6.1.1.1.MCPTT', 'capture.pcapng');
    const registers = tshark(capture, { filter: 'sip.Method == "REGISTER"', fields: ['ip.src'] });
    expect(registers[0]['ip.src']).toEqual([pair.device.ipv4]);
  });

  it('is reached over IPv6 too', async () => {
    const { results } = await runOver('ipv6', ['6.2.2.MCPTT']);
    expect(results.cases.map(({ verdict }) => verdict)).toEqual(['pass']);
  });
});
