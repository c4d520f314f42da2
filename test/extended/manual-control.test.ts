import { startEmbeddedTestbed } from '@mcx/cli';
import { type ConfigInput, resolveConfig } from '@mcx/parameters';
import { allCases } from '@mcx/suite';
import { afterAll, describe, expect, it } from 'vitest';
import { attendedReferenceUe, type Manner } from '../support/attended-ue';

const testbed = await startEmbeddedTestbed();
afterAll(() => testbed.close());

/** 6.2.17 has a check, an action that no message follows and, in its preamble, two that one does. */
async function run(limits: ConfigInput['limits'], manner: Manner, id = '6.2.17.MCPTT') {
  const config = resolveConfig({ version: 1, limits });
  const { outcome } = await testbed.controller.cases.run(
    allCases.find((each) => each.id === id)!,
    {
      config,
      connectUe: (provisioning) => attendedReferenceUe(config, provisioning, manner),
    },
  );
  return outcome;
}

const on = (start: string, answer: ReturnType<NonNullable<Manner['instead']>>): Manner => ({
  instead: ({ text }) => (text.startsWith(start) ? answer : undefined),
});

describe('manual control', () => {
  it('asks for a confirmation only where no message follows', async () => {
    const prompts: unknown[] = [];
    const outcome = await run(
      {},
      {
        instead: (prompt) =>
          void prompts.push([
            prompt.text.slice(0, 17),
            prompt.kind === 'check' ? 'check' : prompt.needsConfirmation,
          ]),
      },
    );
    expect(outcome.verdict).toBe('pass');
    expect(prompts).toEqual([
      ['Switch the UE on ', true],
      ['Start MCPTT servi', false],
      [expect.stringMatching(/^Log in as/), false],
      ['Did the UE indica', 'check'],
      ['Press and hold PT', true],
      ['Switch the UE off', true],
    ]);
  });

  it.each(['6.2.1.MCPTT', '6.2.14.MCPTT'])('leaves no prompt of %s waiting, and skips none', async (id) => {
    const skipped: string[] = [];
    const { verdict, reason } = await run({ operator: 20 }, { onSkipped: (text) => skipped.push(text) }, id);
    expect({ verdict, reason, skipped }).toEqual({ verdict: 'pass', skipped: [] });
  });

  it('fails the step that the operator cannot do', async () => {
    expect(await run({}, on('Press', 'cannot'))).toMatchObject({
      verdict: 'fail',
      failure: { step: '4', findings: [{ path: 'user.pressPtt' }] },
    });
  });
});

describe.concurrent('the limits', () => {
  it("of steps and guards leave out the operator's time", async ({ expect }) => {
    const outcome = await run({ step: 1, preamble: 2, guard: 2 }, { slownessMs: 2500 }, '5.1.MCPTT');
    expect(outcome).toMatchObject({ verdict: 'pass' });
  });

  it('make a silent operator an error', async ({ expect }) => {
    expect(await run({ operator: 0.3, step: 60 }, on('Switch', 'never'), '5.1.MCPTT')).toMatchObject({
      verdict: 'error',
      reason: 'the user did not respond within 0.3 s',
    });
  });

  it('make a UE that is silent after "done" a failure, at the step limit', async ({ expect }) => {
    expect(await run({ step: 0.3 }, on('Start', 'done'), '5.1.MCPTT')).toMatchObject({
      verdict: 'fail',
      failure: { findings: [{ path: 'message', received: 'nothing within 0.3 s' }] },
    });
  });

  it('or at the guard, if that is shorter', async ({ expect }) => {
    expect(await run({ step: 60, guard: 0.3 }, on('Start', 'done'), '5.1.MCPTT')).toMatchObject({
      verdict: 'fail',
      failure: { findings: [{ path: 'guard timer' }] },
    });
  });
});
