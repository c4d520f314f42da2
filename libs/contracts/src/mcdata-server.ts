import type { SipRequest } from '@mcx/sip';
import type { Disposition } from '@mcx/upper-tester';
import { commandsOf } from './command';
import type { OpenedBody } from './mcptt-server';
import { deliverSip } from './sip-core';

export type NotificationType = 'delivered' | 'read' | 'deliveredAndRead';

const command = commandsOf('mcdata-server');

/** Service authorisation is answered at once. Every other request of the UE waits for `accept`. */
export const mcdataServer = {
  deliverSip: deliverSip('mcdata-server'),
  /** Takes the service authorisation that a REGISTER carries. */
  authorise: command<SipRequest, OpenedBody>('authorise'),
  accept: command<{ readonly transactionId: string }>('accept'),
  configureLocation: command('configureLocation'),
  /** A standalone SDS from user B to group A. */
  sendGroupShortData: command<{ readonly text: string; readonly disposition: Disposition }>(
    'sendGroupShortData',
  ),
  /** User B's notification for the SDS that the UE sent last. */
  notifyDisposition: command<{ readonly type: NotificationType }>('notifyDisposition'),
};
