import { setTimeout as sleep } from 'node:timers/promises';
import type { Config, Provisioning } from '@mcx/parameters';
import { createReferenceUe } from '@mcx/reference-ue';
import type { UeSession } from '@mcx/test-controller';
import type { UserAction, UserCheck } from '@mcx/upper-tester';
import { type Answer, connectExternalUe, type Operator, type Prompt } from '@mcx/user-control';

export interface Manner {
  /** How long the person takes to react. */
  slownessMs?: number;
  /** An answer given instead of doing or looking; `never` for none at all. */
  instead?(prompt: Prompt): Answer | 'never' | undefined;
  /** Told of a prompt that was withdrawn before the person could follow it. */
  onSkipped?(text: string): void;
}

/** The reference UE under `manual` control, with a scripted person who confirms only when asked to. */
export function attendedReferenceUe(
  config: Config,
  provisioning: Provisioning,
  { slownessMs = 10, instead, onSkipped }: Manner = {},
): UeSession {
  const ue = createReferenceUe(provisioning);
  const unhurried = new AbortController().signal;
  // A person reads these from the prompt's text.
  let action: UserAction;
  let check: UserCheck;
  const operator: Operator = {
    async prompt(prompt, signal) {
      const withdrawn = new Promise<never>((_, reject) => signal.addEventListener('abort', reject));
      withdrawn.catch(() => {});
      const given = instead?.(prompt);
      if (given) return given === 'never' ? withdrawn : given;
      await sleep(slownessMs);
      if (signal.aborted) onSkipped?.(prompt.text);
      signal.throwIfAborted();
      if (prompt.kind === 'check') return (await ue.check(check, unhurried)) ? 'yes' : 'no';
      await ue.act(action, unhurried);
      return prompt.needsConfirmation ? 'done' : withdrawn;
    },
  };
  const session = connectExternalUe({ ...config, ue: { ...config.ue, control: 'manual' } }, { operator });
  return {
    act: (next, ...rest) => session.act((action = next), ...rest),
    check: (next, signal) => session.check((check = next), signal),
    close() {
      action = { action: 'switchOff' };
      return session.close().finally(() => ue.close());
    },
  };
}
