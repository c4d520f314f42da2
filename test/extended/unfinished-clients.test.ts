import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { configFile, mcxRun } from '../support/mcx';

it('still serves a client that has all that is waived, and marks every report', async () => {
  const config = configFile({
    waive: ['initial-configuration', 'user-authentication', 'location', 'sec-agree'],
  });
  const { code, stdout, results, out } = await mcxRun(['6.1.1.3.MCPTT', '6.1.4.MCData', '--config', config]);
  expect(code, stdout).toBe(0);
  expect(results).toMatchObject({
    conformance: false,
    keepGoing: false,
    waivers: expect.arrayContaining(['csk']),
  });
  expect(results.cases[0].preamble.map(({ title }) => title)).toContain(
    'KMS initialisation and key provisioning (waived)',
  );
  expect(stdout).toMatch(/^~ 6\.1\.1\.3\.MCPTT .*not a conformance pass/m);
  expect(stdout).toMatch(
    /^2 passed conditionally, 0 failed\nNot a conformance run: it waives initial-configuration, /m,
  );
  expect(stdout).not.toContain('✓');
  const junit = readFileSync(join(out, 'junit.xml'), 'utf8');
  expect(junit.match(/<testcase [^>]*\[not a conformance run\]/g)).toHaveLength(2);
  expect(junit).toContain('name="conformance" value="false"');
});

it('shows every mismatch in a run that keeps going, but for those that are waived', async () => {
  const faults =
    'unsigned-invite,plaintext-group-id,no-accept-contact,floor-request-with-user-id,upgrade-without-resource-priority';
  const config = configFile({ waive: ['xml-signatures'] });
  const args = [
    '6.1.1.1.MCPTT',
    '--config',
    config,
    '--keep-going',
    ...faults.split(',').flatMap((name) => ['--fault', name]),
  ];
  const { code, stdout, results } = await mcxRun(args);
  const [{ failure, steps }] = results.cases;
  expect([code, results.keepGoing, failure?.step, steps.at(-1)?.label], stdout).toEqual([
    1,
    true,
    '2',
    '106',
  ]);
  expect([...new Set(failure?.findings.map(({ path }) => path))]).toEqual([
    'Accept-Contact',
    'mcptt-info.encryption.mcptt-request-uri',
    'mcptt-info.encryption.mcptt-client-id',
    'userId',
    'Resource-Priority',
  ]);
  expect(stdout).toContain('it waives xml-signatures, and it keeps going past mismatches');
});
