import { afterEach, expect, it, vi } from 'vitest';
import { strictPolicy } from '../matching/template';
import { action } from './case-definition';
import { CaseRun } from './case-run';

afterEach(() => vi.restoreAllMocks());

const guard = { ms: 600_000, clause: 'guard' };
const missing = { path: 'message', expected: 'BYE', received: 'nothing', clause: 'RFC 3261 15' };

/** A step that waits for a silent UE, with an event loop that wakes `lateMs` after the time is up. */
function waitInVain(lateMs: number) {
  const run = new CaseRun({
    policy: strictPolicy,
    keepGoing: false,
    caseGuard: guard,
    preambleGuard: guard,
    emit() {},
  });
  let idle = 0;
  vi.spyOn(performance, 'eventLoopUtilization').mockImplementation(() => ({
    idle,
    active: 0,
    utilization: 0,
  }));
  const wait = action('The UE sends BYE', async (scope) => {
    await scope.within({ ms: 20 }, () => new Promise(() => setImmediate(() => (idle += 20 + lateMs))));
    scope.fail({ message: 'BYE from the UE' }, missing);
  });
  return run.run({ body: () => run.step.verdict('1', wait) }, undefined);
}

it('blames a silent UE when the tester woke within its tolerance', async () => {
  expect(await waitInVain(900)).toMatchObject({ verdict: 'fail', failure: { step: '1' } });
});

it('gives error, and blames nobody, when the tester stalled past it', async () => {
  const outcome = await waitInVain(1100);
  expect(outcome).toMatchObject({
    verdict: 'error',
    reason: 'the tester stalled for 1100 ms',
    steps: [{ label: '1', verdict: 'error' }],
  });
  expect(outcome.failure).toBeUndefined();
});
