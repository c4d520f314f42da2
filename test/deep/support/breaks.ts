import { resolveConfig } from '@mcx/parameters';
import type { UeOutput } from '@mcx/reference-ue';
import type { CaseRecord } from '@mcx/report';
import type { TestCase } from '@mcx/suite';
import { ActionRefused, type UserAction } from '@mcx/upper-tester';
import type { RunCase, Setup } from '../../support/testbed';
import { type ObservedStep, type Output, outputNamer } from './good-run';

/** How far before its step the UE may have sent a message. */
const LOOK_BACK = 3;

/** One way to break an otherwise good UE at one point. */
export interface Break {
  readonly kind: 'withheld' | 'wrong answer' | 'out of turn';
  readonly name: string;
  /** `applied` is false if the run ended before that point. */
  apply(run: RunCase, testCase: TestCase, setup: Setup): Promise<{ record: CaseRecord; applied: boolean }>;
}

const withhold = (target: Output): Break => ({
  kind: target.name.startsWith('answer') ? 'wrong answer' : 'withheld',
  name: target.name,
  async apply(run, testCase, setup) {
    const name = outputNamer();
    let applied = false;
    const gate = (output: UeOutput) => {
      const hit = name(output).name === target.name;
      applied ||= hit;
      return !hit;
    };
    const record = await run(testCase, { ...setup, ue: { ...setup.ue, gate } });
    return { record, applied };
  },
});

/** What a user may do unasked. In any state of the UE, one of them should make it send something. */
const intrusions: UserAction[] = [
  { action: 'hangUp' },
  { action: 'pressPtt' },
  { action: 'followAliases' },
  { action: 'followAffiliation', user: resolveConfig().parameters.px_MCPTT_ID_User_B },
  { action: 'raiseAlert', group: resolveConfig().parameters.px_MCPTT_Group_A_ID },
];

const intrude = (label: string, action: UserAction): Break => ({
  kind: 'out of turn',
  name: `${action.action} unasked`,
  async apply(run, testCase, setup) {
    let acted: Promise<unknown> | undefined;
    const record = await run(testCase, setup, {
      onEvent(event, ue) {
        if (event.kind !== 'stepStarted' || event.step.phase !== 'body' || event.step.label !== label) return;
        acted = ue?.act(action, new AbortController().signal).catch((error: unknown) => error);
      },
    });
    const error = await acted;
    if (error && !(error instanceof ActionRefused)) throw error;
    return { record, applied: acted !== undefined && !error };
  },
});

/** The likeliest first. A step that judges nothing can only fail by a message that it does not expect. */
export function breaksFor({ label, judges, outputs, earlier }: ObservedStep): Break[] {
  if (!judges) return intrusions.map((action) => intrude(label, action));
  return [
    ...outputs.filter(({ provisional }) => !provisional),
    ...outputs.filter(({ provisional }) => provisional),
    ...earlier.slice(-LOOK_BACK).reverse(),
  ].map(withhold);
}
