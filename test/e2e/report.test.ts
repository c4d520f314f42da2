import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { children, parseXml } from '@mcx/xml-security';
import { describe, expect, it } from 'vitest';
import { configFile, mcx, mcxRun, readResults, scratch, start } from '../support/mcx';
import { caseWithSubject, hostileCase, MARKUP, readReport, UNPRINTABLE, writeRun } from '../support/reports';

const passing = (id: string) => caseWithSubject(id, 'hello');
const failing = (id: string) => caseWithSubject(id, 'goodbye');
const junitCases = (out: string) =>
  children(children(parseXml(readFileSync(join(out, 'junit.xml'))), 'testsuite')[0], 'testcase');

describe('the report of a run', () => {
  it('holds every message, and no password, token or key', async () => {
    const [password, k, trk] = ['open sesame&tail', '5a'.repeat(16), '6b'.repeat(32)];
    const config = configFile({
      usim: { k },
      parameters: { px_MCX_User_A_password: password, px_MCX_TrK: trk },
    });
    const env = { MCX_JAEGER_URL: 'http://lab:sesame@127.0.0.1:16686/' };
    const { out, results } = await mcxRun(['6.1.1.1', '--config', config], { env });
    const { report, views } = readReport(out);
    const [{ arrows }] = views;

    expect(report.cases).toMatchObject([
      { verdict: 'pass', traceUrl: `http://127.0.0.1:16686/trace/${results.cases[0].traceId}` },
    ]);
    expect(report.settings).toContainEqual({ name: 'px_MCX_User_A_password', value: '(hidden)' });
    expect([...new Set(arrows.map(({ protocol }) => protocol))]).toEqual(
      expect.arrayContaining(['User', 'IPCAN', 'HTTP', 'SIP', 'Floor']),
    );
    expect(arrows.filter(({ protocol, message }) => protocol === 'SIP' && message!.rawNote)).toEqual([]);
    expect(results.cases[0].steps.find(({ label }) => label === '13')!.responseMs).toBeGreaterThan(0);

    const everything = JSON.stringify([report, views, results]);
    for (const hidden of [
      'password=(hidden)',
      'Bearer (hidden)',
      '<mcpttString>(hidden)<',
      '(hidden)</UserDecryptKey>',
    ])
      expect(everything).toContain(hidden);
    for (const secret of ['sesame', k, trk, 'eyJhbGci', 'not decoded'])
      expect(everything).not.toContain(secret);
  });

  it('is written after an interruption too, and says so', async () => {
    const { child, cwd, prints, finished } = start('mcx', ['run', '--parallel', '1']);
    await prints(/✓/);
    child.kill('SIGINT');
    await finished;
    const { report, views } = readReport(join(cwd, 'results'));
    expect(report.caveats).toEqual(['The run was stopped before its end.']);
    expect(views[0].arrows.map(({ label }) => label)).toContain('REGISTER');
  });
});

describe('mcx report', () => {
  it('merges shards, with the worst attempt of a case that is in two', async () => {
    const one = await writeRun([passing('6.10.MCPTT'), passing('6.2.MCPTT')]);
    const two = await writeRun([failing('6.2.MCPTT'), passing('5.1.MCPTT')], {
      conformance: false,
      waivers: ['srtp'],
    });
    const { code, cwd, stdout } = await mcx(['report', one, two]);
    const out = join(cwd, 'results');

    expect(readResults(out)).toMatchObject({
      conformance: false,
      cases: [
        { id: '5.1.MCPTT' },
        { id: '6.2.MCPTT', verdict: 'fail', attempts: { unstable: true } },
        { id: '6.10.MCPTT' },
      ],
    });
    expect(junitCases(out)).toHaveLength(3);
    expect(existsSync(join(out, '6.10.MCPTT/capture.pcapng'))).toBe(true);
    expect(readReport(out).views.map(({ steps }) => steps[0].verdict)).toEqual(['pass', 'fail', 'pass']);
    expect(stdout).toContain('Not a conformance run: it waives srtp');
    expect(code).toBe(1);
  });

  it('says what changed between two builds, in the terminal and in the page', async () => {
    const before = await writeRun([passing('1'), failing('2'), failing('3'), failing('4'), passing('5')]);
    const worse = caseWithSubject('4', 'goodbye', [['Priority', 'x']]);
    const after = await writeRun(
      [failing('1'), passing('2'), caseWithSubject('3', 'adieu'), worse, passing('6')],
      { profile: 'core' },
    );
    const { stdout } = await mcx(['report', after, '--compare', before]);

    expect(readReport(after).report.comparison).toMatchObject({
      setupChanges: ['Profile: was approved, is core'],
      changes: [
        { id: '1', kind: 'broken', appeared: [{ path: 'Subject' }] },
        { id: '4', kind: 'changed', appeared: [{ path: 'Priority' }], vanished: [] },
        { id: '2', kind: 'fixed', vanished: [{ path: 'Subject' }] },
        { id: '6', kind: 'added' },
        { id: '5', kind: 'missing' },
      ],
      unchanged: 1,
    });
    expect(stdout).toMatch(
      /broken +1 +pass → fail.*\n +new at step 1.*\n +Subject +expected hello +received goodbye/,
    );
  });

  it('goes without a file that is missing, and says so', async () => {
    const run = await writeRun([passing('1')]);
    rmSync(join(run, '1/view.json.gz'));
    const { code, stderr } = await mcx(['report', run]);
    expect(stderr).toContain('view.json.gz is missing');
    expect(readReport(run)).toMatchObject({ report: { cases: [{ id: '1' }] }, views: [] });
    expect(code).toBe(0);
  });

  const edited = (file: string, edit: (text: string) => string | Buffer) => async () => {
    const run = await writeRun([passing('1')]);
    writeFileSync(join(run, file), edit(readFileSync(join(run, file), 'utf8')));
    return run;
  };

  it.each([
    ['results.json: there is no such file', async () => scratch()],
    ['Profile: approved in', () => writeRun([], { profile: 'core' })],
    [
      "cases.0.capture: is not a file in a case's folder",
      edited('results.json', (text) => text.replace('1/capture', '../capture')),
    ],
    ['schema version 2', edited('1/view.json.gz', () => gzipSync('{"schemaVersion":2}'))],
  ])('refuses with "%s"', async (cause, other) => {
    const { code, stderr, cwd } = await mcx(['report', await writeRun([passing('2')]), await other()]);
    expect(stderr).toContain(cause);
    expect(existsSync(join(cwd, 'results'))).toBe(false);
    expect(code).toBe(2);
  });
});

describe('hostile text from a UE', () => {
  it('stays text in JUnit, in the terminal and in the source of the page', async () => {
    const run = await writeRun([hostileCase()]);
    const { stdout } = await mcx(['report', run, '--compare', await writeRun([])]);
    const [failure] = children(junitCases(run)[0], 'failure');

    for (const text of [failure.text, stdout]) {
      expect(text).toContain(`${MARKUP}\\u{1b}[2J\\u{7}\\u{202e}evil\\u{9b}`);
      expect(text).not.toMatch(UNPRINTABLE);
      expect(text.length).toBeLessThan(5000);
    }
    const { html } = readReport(run);
    expect(html).not.toContain('<img');
    expect(html.length).toBeLessThan(500_000);
  });
});
