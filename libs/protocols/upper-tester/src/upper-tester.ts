import type { UserAction } from './actions';
import type { UserCheck } from './checks';

/** The UE's user as the test system sees them (TS 37.579-5 6.1). */
export interface UpperTester {
  /**
   * Resolves once the action is begun, not when its effects are over. Rejects with ActionRefused.
   * `effect` resolves when the UE sends what the action should cause; there is none if no message follows.
   */
  act(action: UserAction, signal: AbortSignal, effect?: Promise<unknown>): Promise<void>;
  /** Whether the UE has given this indication since the last action. */
  check(check: UserCheck, signal: AbortSignal): Promise<boolean>;
}

/** The UE does not let its user do this, for the reason in the message. */
export class ActionRefused extends Error {
  override readonly name = 'ActionRefused';
}
