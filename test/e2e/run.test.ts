import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CaptureReader } from '@mcx/pcap';
import { children, parseXml } from '@mcx/xml-security';
import { describe, expect, it } from 'vitest';
import { configFile, mcx, mcxRun, readResults, scratch, scratchFile, start } from '../support/mcx';

const passes = (steps: readonly { label: string; verdict?: string }[]) =>
  steps.filter(({ verdict }) => verdict === 'pass').map(({ label }) => label);

function framesOf(file: string) {
  const reader = new CaptureReader();
  return [...reader.push(readFileSync(file)), ...reader.end()].filter((event) => event.kind === 'packet');
}

describe('mcx run', () => {
  it('passes every case against the reference UE, and writes the files', async () => {
    const listed = JSON.parse((await mcx(['list', '--json'])).stdout);
    const { code, stdout, results, out } = await mcxRun([]);
    expect(results.cases.filter(({ verdict }) => verdict !== 'pass')).toEqual([]);
    expect(results.cases.map(({ id, title, basis }) => ({ id, title, basis }))).toEqual(listed);
    expect(results).toMatchObject({ schemaVersion: 1, profile: 'approved', interrupted: false });
    expect(passes(results.cases[0].steps)).toEqual(['3-12', '13-16', '17', '18,19']);
    expect(stdout).toContain(`${listed.length} passed, 0 failed`);
    expect(code).toBe(0);
    for (const { id } of results.cases)
      expect(framesOf(join(out, id, 'capture.pcapng')).length).toBeGreaterThan(0);
    const [suite] = children(parseXml(readFileSync(join(out, 'junit.xml'))), 'testsuite');
    expect(children(suite, 'testcase')).toHaveLength(listed.length);
  });

  it('takes the other branch when the UE supports queueing', async () => {
    const config = configFile({ parameters: { pc_MCPTT_FloorRequestQueueing: true } });
    const { code, results } = await mcxRun(['6.1.1.1', '6.1.1.2', '--config', config]);
    const [originated, terminated] = results.cases.map(({ steps }) => passes(steps));
    expect(originated).toContain('25a13');
    expect(terminated).toContain('23a13');
    expect([...originated, ...terminated].filter((label) => /^2[35]b/.test(label))).toEqual([]);
    expect(code).toBe(0);
  });

  it('names the field, the values, the clause and the frame of a departure', async () => {
    const { code, stdout, results, out } = await mcxRun([
      '6.1.1.1',
      '--fault',
      'floor-ack-type-with-ack-bit',
    ]);
    expect(code).toBe(1);
    expect(stdout).toMatch(
      /step 13 {2}Floor Ack from the UE\n +messageType +expected 0x01 \(Floor Granted\) +received 0x11 +TS 24.380 8.2.3.14/,
    );
    const [{ failure, steps }] = results.cases;
    expect(steps.at(-1)).toMatchObject({ label: '13', verdict: 'fail' });
    const frame = framesOf(join(out, '6.1.1.1.MCPTT/capture.pcapng')).find(
      ({ frame }) => frame === failure!.findings[0].frame,
    );
    expect(frame!.payload.toString('hex')).toContain('0c021100');
    expect(readFileSync(join(out, 'junit.xml'), 'utf8')).toMatch(/<failure [^>]*>[^<]*messageType/);
  });

  it('makes a malformed packet a finding with its offset, and keeps it in the capture', async () => {
    const { results, out } = await mcxRun(['6.1.1.1', '--fault', 'malformed-invite']);
    const [finding] = results.cases[0].failure!.findings;
    expect(finding).toMatchObject({
      step: '2',
      path: 'packet',
      received: expect.stringMatching(/at offset \d+/),
    });
    const frame = framesOf(join(out, '6.1.1.1.MCPTT/capture.pcapng')).find(
      ({ frame }) => frame === finding.frame,
    );
    expect(frame!.payload.toString('latin1')).toMatch(/^INVITE /);
  });

  it('fails a silent UE at its step, saying what was awaited', async () => {
    const { results } = await mcxRun([
      '6.1.1.1',
      '--fault',
      'silent-after-ptt',
      '--config',
      configFile({ limits: { step: 1 } }),
    ]);
    expect(results.cases[0].failure).toMatchObject({
      step: '13',
      findings: [{ expected: 'Floor Request', received: 'nothing within 1 s' }],
    });
  });

  it('is inconclusive, with exit code 3, when the UE departs in the preamble', async () => {
    const { code, results } = await mcxRun(['6.1.1.8', '--fault', 'zero-auts']);
    expect([code, results.cases[0].verdict, results.cases[0].failure?.step]).toEqual([
      3,
      'inconclusive',
      'preamble 5.3.2.4',
    ]);
  });

  it('says why a case does not apply, and that nothing ran', async () => {
    const config = configFile({ parameters: { pc_MCX_AmbientListeningCall: false } });
    const { code, results } = await mcxRun(['6.2.14', '--config', config]);
    expect(results.cases).toMatchObject([
      { verdict: 'not-applicable', reason: 'needs pc_MCX_AmbientListeningCall' },
    ]);
    expect(code).toBe(3);
    expect((await mcx(['list', '6.2.14', '--config', config])).stdout).toContain(
      'needs pc_MCX_AmbientListeningCall',
    );
  });

  it('on Ctrl-C frees its ports and writes the results so far', async () => {
    const probe = createSocket('udp4');
    await once(probe.bind(0, '127.0.0.1'), 'listening');
    const sipPort = probe.address().port;
    await once(probe.close(), 'close');
    const config = configFile({ network: { sipPort }, limits: { step: 200 } });
    const running = start('mcx', [
      'run',
      '5.1.MCPTT',
      '6.1.1.1',
      '6.1.1.2',
      '--fault',
      'silent-after-ptt',
      '--config',
      config,
    ]);
    await running.prints(/✓ 5.1.MCPTT/);
    running.child.kill('SIGINT');
    const { code, cwd } = await running.finished;

    const results = readResults(join(cwd, 'results'));
    expect(results.cases.map(({ verdict }) => verdict)).toEqual(['pass', 'error']);
    expect(results).toMatchObject({ interrupted: true, cases: [{}, { reason: 'the run was interrupted' }] });
    expect(code).toBe(3);
    const reuse = createSocket('udp4');
    await once(reuse.bind(sipPort, '127.0.0.1'), 'listening');
    reuse.close();
  });

  it.each([
    [['run', '9.9'], 'no case matches 9.9'],
    [['run', '6.1.1.1', '--fault', 'gremlin'], 'there is no fault gremlin'],
    [['run', '--parallel', '0'], 'whole number from 1'],
    [['run', '--shard', '3/2'], 'I from 1 to N'],
    [['run', '--config', 'missing.yaml'], 'missing.yaml'],
    [['run', '--last-failed'], 'results.json: there is no such file'],
    [['fly'], 'unknown command'],
  ])('refuses %j with exit code 2, before anything is written', async (args, cause) => {
    const { code, stderr, cwd } = await mcx(args);
    expect([code, existsSync(join(cwd, 'results'))]).toEqual([2, false]);
    expect(stderr).toContain(cause);
  });

  it('says so when the results cannot be written', async () => {
    const { code, stderr } = await mcx(['run', '5.1', '--out', join(scratchFile('file', ''), 'results')], {
      cwd: scratch(),
    });
    expect([code, stderr]).toEqual([2, expect.stringContaining('a part of the path is not a folder')]);
  });
});
