import { setTimeout as sleep } from 'node:timers/promises';
import { printable } from '@mcx/report';
import type { PromptNews } from '@mcx/test-controller';
import type { Answer, Operator } from '@mcx/user-control';
import { UsageError } from '../exit';
import { terminalOperator } from '../run/ue-control';

/** In the past of a run, a prompt is followed at once by its end, and is not shown. */
const SETTLE_MS = 100;

/** Puts a lab's prompts to the person at this terminal. Someone else may answer first. */
export class RemotePrompts {
  private readonly open = new Map<string, AbortController>();
  private readonly operator?: Operator;

  constructor(
    private readonly show: (lines: string[]) => void,
    private readonly send: (promptId: string, answer: Answer) => Promise<void>,
  ) {
    try {
      this.operator = terminalOperator(show);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
    }
  }

  ask(prompt: PromptNews): void {
    const withdrawal = new AbortController();
    this.open.set(prompt.promptId, withdrawal);
    this.put(prompt, withdrawal.signal).catch((error: Error) => {
      if (!withdrawal.signal.aborted) this.show([`The answer was not taken: ${printable(error.message)}`]);
    });
  }

  withdraw(promptId: string): void {
    this.open.get(promptId)?.abort();
    this.open.delete(promptId);
  }

  close(): void {
    for (const promptId of this.open.keys()) this.withdraw(promptId);
  }

  private async put(
    { promptId: id, type: kind, needsConfirmation, ...prompt }: PromptNews,
    signal: AbortSignal,
  ): Promise<void> {
    await sleep(SETTLE_MS, undefined, { signal });
    const text = printable(prompt.text);
    if (!this.operator)
      return this.show([`Prompt ${id}, to be answered in a terminal or through the API: ${text}`]);
    await this.send(id, await this.operator.prompt({ id, kind, text, needsConfirmation }, signal));
  }
}
