import type { McpttInfo } from '@mcx/bodies';
import { FloorIndicator } from '@mcx/media-control';
import type { CallPriority } from '@mcx/upper-tester';

export interface CallDescription {
  readonly type: 'prearranged' | 'chat' | 'private' | 'ambient-listening';
  /** The group, or the other user. */
  readonly peer: string;
  readonly originating: boolean;
  readonly priority: CallPriority;
  readonly broadcast?: boolean;
  readonly ambientListeningType?: string;
  readonly functionalAlias?: string;
}

export const isGroupCall = ({ type }: Pick<CallDescription, 'type'>): boolean =>
  type === 'prearranged' || type === 'chat';

/** The user who is listened to talks, and must not learn of the call (TS 24.379 11.1.6). */
export function ambientRole(call: CallDescription): 'listener' | 'listenedTo' | undefined {
  if (call.type !== 'ambient-listening') return undefined;
  return call.originating === (call.ambientListeningType === 'local-init') ? 'listenedTo' : 'listener';
}

/** The priority of a call once the server has sent these indicators. */
export function priorityAfter(current: CallPriority, { emergency, imminentPeril }: McpttInfo): CallPriority {
  if (emergency ?? current === 'emergency') return 'emergency';
  return (imminentPeril ?? current === 'imminentPeril') ? 'imminentPeril' : 'normal';
}

/** TS 24.380 8.2.3.15. */
export function floorIndicatorOf(
  call: Pick<CallDescription, 'priority' | 'broadcast'>,
  queueing: boolean,
): number {
  const kind =
    (call.broadcast ? FloorIndicator.Broadcast : 0) |
    (call.priority === 'emergency' ? FloorIndicator.Emergency : 0) |
    (call.priority === 'imminentPeril' ? FloorIndicator.ImminentPeril : 0);
  return (kind || FloorIndicator.Normal) | (queueing ? FloorIndicator.QueueingSupported : 0);
}

/** The kind of call that a Floor Indicator from the server names. */
export function kindInIndicator(indicator: number): Pick<CallDescription, 'priority' | 'broadcast'> {
  const peril = indicator & FloorIndicator.ImminentPeril ? 'imminentPeril' : 'normal';
  return {
    priority: indicator & FloorIndicator.Emergency ? 'emergency' : peril,
    broadcast: (indicator & FloorIndicator.Broadcast) !== 0,
  };
}
