import type { CallType, MonpMessage } from '@mcx/monp';
import type { CallPriority } from '@mcx/upper-tester';
import type { OffNetworkFloor } from './floor';

/** One of the call control state machines, as the user meets it. */
export interface CallControl {
  /** Whether it has a call that the user can end. */
  readonly engaged: boolean;
  readonly ringing: boolean;
  readonly floor?: OffNetworkFloor;
  receive(message: MonpMessage): void;
  answer(): void;
  /** Also declines. */
  hangUp(): void;
  changePriority?(priority: CallPriority): void;
}

export function priorityOf(type: CallType): CallPriority {
  if (type === 'emergency' || type === 'emergencyPrivate') return 'emergency';
  return type === 'imminentPeril' ? type : 'normal';
}
