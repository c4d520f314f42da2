import { describe, expect as assert, it } from 'vitest';
import {
  action,
  CaseRun,
  type CaseScript,
  equals,
  expect,
  field,
  flatten,
  Inbox,
  type RunOptions,
  type Step,
  strictPolicy,
} from '..';

function start(script: CaseScript<Step>, options: Partial<RunOptions> = {}) {
  const guard = { ms: 60_000, clause: 'guard' };
  const run = new CaseRun({
    policy: strictPolicy,
    keepGoing: false,
    caseGuard: guard,
    preambleGuard: guard,
    emit() {},
    ...options,
  });
  return { run, outcome: run.run(script, run.step) };
}

const receives = (value: number) =>
  action('a message', async (scope) =>
    scope.judge({ message: 'M' }, expect('table', { n: equals(1) }), flatten(field('n', value))),
  );
const forever = action('silence', (scope) => new Inbox().take(scope.signal, () => true));
const verdicts = ({ steps }: { steps: readonly { label: string; verdict?: string }[] }) =>
  steps.map(({ label, verdict }) => `${label} ${verdict ?? '-'}`);

describe('a case', () => {
  it('records a pass only on verdict steps', async () => {
    const outcome = await start({
      async body(step) {
        await step('1', receives(1));
        await step.verdict('2', receives(1));
      },
    }).outcome;
    assert([outcome.verdict, ...verdicts(outcome)]).toEqual(['pass', '1 -', '2 pass']);
  });

  it('fails at a step without a verdict, and runs nothing after it', async () => {
    const outcome = await start({
      body: (step) => step('1', receives(2)),
      postamble: (step) => step('2', receives(1)),
    }).outcome;
    assert([outcome.verdict, ...verdicts(outcome)]).toEqual(['fail', '1 fail']);
    assert(outcome.failure).toMatchObject({
      step: '1',
      findings: [{ path: 'n', message: 'M', clause: 'table' }],
    });
  });

  it.each(['preamble', 'postamble'])('is inconclusive when the UE departs in the %s', async (phase) => {
    const outcome = await start({ body: async () => {}, [phase]: (step: Step) => step('4', receives(2)) })
      .outcome;
    assert([outcome.verdict, outcome.failure?.step]).toEqual(['inconclusive', `${phase} 4`]);
  });

  it('blames only the parallel step that departed', async () => {
    const outcome = await start({
      body: async (step) =>
        void (await Promise.all([step.verdict('1', forever), step.verdict('2', receives(2))])),
    }).outcome;
    assert(verdicts(outcome)).toEqual(['1 -', '2 fail']);
  });

  it('keeps going past mismatches on request, and still fails', async () => {
    const body = async (step: Step) => {
      for (const value of [2, 1, 3]) await step.verdict(`${value}`, receives(value));
    };
    const outcome = await start({ body }, { keepGoing: true }).outcome;
    assert([outcome.verdict, ...verdicts(outcome)]).toEqual(['fail', '2 fail', '1 pass', '3 fail']);
    assert(outcome.failure?.findings.map(({ step }) => step)).toEqual(['2', '3']);
  });

  it('is an error, not a failure, when the tester breaks or is stopped', async () => {
    const broken = action('bug', () => Promise.reject(new Error('no port')));
    assert(await start({ body: (step) => step('1', broken) }).outcome).toMatchObject({
      verdict: 'error',
      reason: 'no port',
    });

    const { run, outcome } = start(
      { body: async (step) => void (await step('1', forever)) },
      { emit: () => queueMicrotask(() => run.abort('interrupted')) },
    );
    assert(await outcome).toMatchObject({
      verdict: 'error',
      reason: 'interrupted',
      steps: [{ verdict: 'error' }],
    });
  });

  it('ends by its guards', async () => {
    const script = { preamble: async (step: Step) => void (await step('1', forever)), body: async () => {} };
    const short = { ms: 5, clause: 'guard' };
    assert(await start(script, { caseGuard: short }).outcome).toMatchObject({ verdict: 'fail' });
    assert(await start(script, { preambleGuard: short }).outcome).toMatchObject({
      verdict: 'inconclusive',
      failure: { findings: [{ path: 'guard timer' }] },
    });
  });

  it("does not count the tester's busy time against a limit", async () => {
    const inbox = new Inbox<string>();
    let received: string | undefined;
    const waits = action('wait', async (scope) => {
      setImmediate(() => {
        for (const until = performance.now() + 600; performance.now() < until;);
        setTimeout(() => inbox.push('late'), 10);
      });
      received = await scope.within({ ms: 500 }, (signal) => inbox.take(signal, () => true));
    });
    await start({ body: (step) => step('1', waits) }).outcome;
    assert(received).toBe('late');
  });

  it('leaves a message that comes after the limit for the next step', async () => {
    const inbox = new Inbox<string>();
    const waits = action('wait', (scope) =>
      scope.within({ ms: 1 }, (signal) => inbox.take(signal, () => true)),
    );
    await start({ body: async (step) => assert(await step('1', waits)).toBeUndefined() }).outcome;
    inbox.push('next');
    assert(inbox.poll(() => true)).toBe('next');
  });
});
