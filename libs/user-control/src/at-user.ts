import { once } from 'node:events';
import {
  ActionRefused,
  atCommands,
  type UpperTester,
  type UserAction,
  type UserCheck,
} from '@mcx/upper-tester';
import type { AtChannel } from './at-channel';

const SUCCESS = /^(OK|CONNECT)/;

/** The `at` control. What no AT command expresses, every check included, goes to `others`. */
export class AtUser implements UpperTester {
  constructor(
    private readonly channel: AtChannel,
    private readonly others: UpperTester,
  ) {}

  async act(action: UserAction, signal: AbortSignal, effect?: Promise<unknown>): Promise<void> {
    const command = atCommands[action.action];
    if (!command) return this.others.act(action, signal, effect);
    signal.throwIfAborted();
    const accepted = this.channel.send(command).then((result) => {
      if (!SUCCESS.test(result)) throw new ActionRefused(`${command} was answered with ${result}`);
    });
    // A UE may hold back its result until the network has answered the message that the command caused.
    const over = new AbortController();
    const aborted = once(signal, 'abort', { signal: over.signal });
    await Promise.race([accepted, aborted, ...(effect ? [effect] : [])]).finally(() => over.abort());
    signal.throwIfAborted();
  }

  check(check: UserCheck, signal: AbortSignal): Promise<boolean> {
    return this.others.check(check, signal);
  }
}
