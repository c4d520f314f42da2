import type { Config } from '@mcx/parameters';
import { ActionRefused, type UpperTester } from '@mcx/upper-tester';
import { AtChannel } from './at-channel';
import { AtUser } from './at-user';
import { HttpUser } from './http-user';
import { ManualUser } from './manual-user';
import type { Operator } from './operator';

/** A UE outside the test bed, for the length of one case. */
export interface ExternalUe extends UpperTester {
  /** Has the UE switched off. Never rejects, as the verdict is already given. */
  close(): Promise<void>;
}

export interface ExternalUeOptions {
  /** Required if `needsOperator`. */
  readonly operator?: Operator;
  /** Of the run. Once it has aborted, nobody is prompted any more. */
  readonly signal?: AbortSignal;
}

/** How long an adapter may hold up a run that was stopped. */
const HURRIED_MS = 2000;

export const needsOperator = ({ control, at }: Config['ue']): boolean =>
  control === 'manual' || (control === 'at' && at.fallback === 'manual');

function userOf({ ue }: Config, operator: Operator | undefined): UpperTester {
  if (ue.control === 'reference') throw new RangeError('the reference UE is not an external one');
  if (!needsOperator(ue)) return new HttpUser(ue.http.url);
  if (!operator) throw new Error(`the control "${ue.control}" needs an operator`);
  return new ManualUser(operator);
}

/** Operates the UE as `config.ue` says. */
export function connectExternalUe(config: Config, { operator, signal }: ExternalUeOptions = {}): ExternalUe {
  const attended = needsOperator(config.ue);
  const channel = config.ue.control === 'at' ? new AtChannel(config.ue.at) : undefined;
  const base = userOf(config, operator);
  const user = channel ? new AtUser(channel, base) : base;
  let mayBeOn = false;

  /** A run that was killed has left the UE on. A person sees that; an adapter is told. */
  const ensureOff = (limit: AbortSignal): Promise<void> =>
    user.act({ action: 'switchOff' }, limit).catch((error: unknown) => {
      if (!(error instanceof ActionRefused)) throw error;
    });

  return {
    async act(action, limit, effect) {
      const switchesOn = action.action === 'switchOn' || action.action === 'switchOnOffNetwork';
      if (switchesOn && !mayBeOn && !attended) await ensureOff(limit);
      if (switchesOn) mayBeOn = true;
      await user.act(action, limit, effect);
    },
    check: (check, limit) => user.check(check, limit),
    async close() {
      channel?.close();
      if (!mayBeOn || (attended && signal?.aborted)) return;
      const limit = new AbortController();
      const giveUp = (): void => limit.abort();
      const timer = setTimeout(giveUp, signal?.aborted ? HURRIED_MS : config.limits.operator * 1000);
      signal?.addEventListener('abort', giveUp);
      await user.act({ action: 'switchOff' }, limit.signal).catch(() => undefined);
      signal?.removeEventListener('abort', giveUp);
      clearTimeout(timer);
    },
  };
}
