import { randomUUID } from 'node:crypto';
import {
  ActionRefused,
  describeAction,
  describeCheck,
  type UpperTester,
  type UserAction,
  type UserCheck,
} from '@mcx/upper-tester';
import type { Answer, Operator } from './operator';

const instruction = (action: UserAction): string =>
  describeAction(action) +
  (action.action === 'enterCredentials' ? ', with the password of px_MCX_User_A_password' : '');

const unfitting = (answer: Answer, text: string): Error =>
  new Error(
    answer === 'cannot' ? `the operator could not tell: ${text}` : `"${answer}" does not answer: ${text}`,
  );

/** The `manual` control: a person does and sees everything. */
export class ManualUser implements UpperTester {
  constructor(private readonly operator: Operator) {}

  async act(action: UserAction, signal: AbortSignal, effect?: Promise<unknown>): Promise<void> {
    const text = instruction(action);
    const withdrawal = new AbortController();
    const answered = this.operator.prompt(
      { id: randomUUID(), kind: 'action', text, needsConfirmation: !effect },
      AbortSignal.any([signal, withdrawal.signal]),
    );
    const shown = effect ? [effect.then((): Answer => 'done')] : [];
    const answer = await Promise.race([answered, ...shown]).finally(() => withdrawal.abort());
    if (answer === 'cannot') throw new ActionRefused('the operator says that the UE cannot do this');
    if (answer !== 'done') throw unfitting(answer, text);
  }

  async check(check: UserCheck, signal: AbortSignal): Promise<boolean> {
    const text = describeCheck(check);
    const answer = await this.operator.prompt({ id: randomUUID(), kind: 'check', text }, signal);
    if (answer !== 'yes' && answer !== 'no') throw unfitting(answer, text);
    return answer === 'yes';
  }
}
