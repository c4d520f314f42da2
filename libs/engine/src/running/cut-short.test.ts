import { expect, it, vi } from 'vitest';
import { strictPolicy } from '../matching/template';
import { action } from './case-definition';
import { CaseRun } from './case-run';

it('charges a departure that comes between steps to the next, and does not run that', async () => {
  const guard = { ms: 60_000, clause: 'guard' };
  const run = new CaseRun({
    policy: strictPolicy,
    keepGoing: true,
    caseGuard: guard,
    preambleGuard: guard,
    emit() {},
  });
  const finding = {
    severity: 'error',
    path: 'rate',
    expected: 'less',
    received: 'more',
    clause: 'limits',
  } as const;
  const work = vi.fn(async () => {});
  async function body() {
    await run.step('1', action('first', work));
    run.cutShort({ message: 'A flood' }, finding);
    await run.step('2', action('second', work));
  }
  expect(await run.run({ body }, undefined)).toMatchObject({
    verdict: 'fail',
    failure: { step: '2', findings: [finding] },
  });
  expect(work).toHaveBeenCalledOnce();
});
