import type { UeOutput } from '@mcx/reference-ue';
import { cseqOf } from '@mcx/sip';
import type { TestCase } from '@mcx/suite';
import { type RunCase, type Setup, summaryOf } from '../../support/testbed';

export interface Output {
  /** The same in every run of a case, such as "200 to NOTIFY #3". */
  readonly name: string;
  readonly provisional: boolean;
}

/** A step of the body, and what the UE put out around it. */
export interface ObservedStep {
  readonly label: string;
  readonly title: string;
  readonly hasVerdict: boolean;
  /** Whether it judged a message or an answer. */
  readonly judges: boolean;
  /** Since the last step that judged something, and so with what the user's action brought about. */
  readonly outputs: readonly Output[];
  /** A client may be ahead of the steps. */
  readonly earlier: readonly Output[];
}

function kindOf(output: UeOutput): string {
  if (output.kind === 'answer') return `answer to ${output.check.check}`;
  if (output.kind === 'http') return `${output.method} ${output.target.replace(/\?.*|:\d+/g, '')}`;
  if (output.kind !== 'sip') return output.message.type;
  const { message } = output;
  return message.kind === 'request' ? message.method : `${message.status} to ${cseqOf(message).method}`;
}

/** Numbers a UE's outputs within their kind, so that the order of parallel exchanges does not matter. */
export function outputNamer(): (output: UeOutput) => Output {
  const counts = new Map<string, number>();
  return (output) => {
    const kind = kindOf(output);
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    return { name: `${kind} #${counts.get(kind)}`, provisional: /^1\d\d /.test(kind) };
  };
}

/** Runs a case that must pass. */
export async function observeSteps(run: RunCase, testCase: TestCase, setup: Setup): Promise<ObservedStep[]> {
  const name = outputNamer();
  const outputs: Output[] = [];
  const steps: ObservedStep[] = [];
  const judging = new Set<string>();
  const startedAt = new Map<string, number>();
  let judged = 0;
  const gate = (output: UeOutput) => outputs.push(name(output)) > 0;
  const record = await run(
    testCase,
    { ...setup, ue: { ...setup.ue, gate } },
    {
      onEvent(event) {
        if (event.kind === 'judged') judging.add(event.step);
        if (event.kind === 'stepStarted') startedAt.set(event.step.label, judged);
        if (event.kind !== 'stepEnded') return;
        const { phase, label, title, verdict } = event.step;
        const from = startedAt.get(label);
        const judges = judging.has(label);
        if (judges || phase !== 'body') judged = outputs.length;
        if (phase !== 'body') return;
        const around = { outputs: outputs.slice(from), earlier: outputs.slice(0, from) };
        steps.push({ label, title, hasVerdict: verdict === 'pass', judges, ...around });
      },
    },
  );
  if (record.outcome.verdict !== 'pass') throw new Error(`the good run ended as ${summaryOf(record)}`);
  return steps;
}
