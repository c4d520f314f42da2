import { faultCatalogue, startEmbeddedTestbed } from '@mcx/cli';
import { resolveConfig } from '@mcx/parameters';
import { createReferenceUe, type FaultName, ueFaults } from '@mcx/reference-ue';
import { allCases } from '@mcx/suite';
import { afterAll, describe, it } from 'vitest';

const testbed = await startEmbeddedTestbed();
afterAll(() => testbed.close());

const config = resolveConfig({ version: 1, limits: { step: 1 } });

async function runWith(fault: string, id: string) {
  const { outcome } = await testbed.controller.cases.run(
    allCases.find((each) => each.id === id)!,
    {
      config,
      connectUe: (provisioning, onError) =>
        createReferenceUe(provisioning, { faults: [fault as FaultName], onError }),
    },
  );
  return outcome;
}

describe.concurrent('a named fault', () => {
  it.for(Object.entries(faultCatalogue))(
    '%s fails at its step, on its field',
    async ([name, caught], { expect }) => {
      const { verdict, failure, reason } = await runWith(name, caught.case);
      expect({ verdict, step: failure?.step, reason }).toEqual({ verdict: 'fail', step: caught.step });
      expect(failure!.findings.map(({ path }) => path)).toContain(caught.path);
      for (const { clause } of failure!.findings) expect(clause).toMatch(/^(TS|RFC) \d/);
    },
  );

  it('is listed, unless it can only earn a warning', ({ expect }) => {
    expect(Object.keys(ueFaults).filter((name) => !(name in faultCatalogue))).toEqual(['wrong-srtp-key']);
  });

  it('in the voice stream, which no case judges, is a warning', async ({ expect }) => {
    const { verdict, warnings } = await runWith('wrong-srtp-key', '6.1.1.1.MCPTT');
    expect(verdict).toBe('pass');
    expect(warnings).toMatchObject([{ message: 'SRTP from the UE', path: 'packet' }]);
  });
});
