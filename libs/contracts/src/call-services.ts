import type { Urgency } from '@mcx/upper-tester';
import { commandsOf } from './command';

export type CallServiceMessage =
  /** Confirms the UE's last alert, or its cancellation. */
  | { readonly type: 'alertReceipt' }
  /** This and the other call-back messages come from user B. */
  | { readonly type: 'callBackRequest'; readonly urgency: Urgency }
  | { readonly type: 'callBackCancellation' }
  /** Answers the UE's last call-back request, or its cancellation. */
  | { readonly type: 'callBackResponse' }
  /** User B regroups groups A and B into the temporary group, with group A as the preconfigured one. */
  | { readonly type: 'regroup'; readonly action: 'create' | 'remove' };

const command = commandsOf('mcptt-server');

/** What the MCPTT server does around calls: alerts, call-backs, regroups and conference state. */
export const callServices = {
  message: command<CallServiceMessage>('callServiceMessage'),
  /** Who is in the group call. Once the UE has unsubscribed, this is the final NOTIFY. */
  notifyConference: command<{ readonly participants: readonly ('A' | 'B')[] }>('notifyConference'),
};
