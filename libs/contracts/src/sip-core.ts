import type { OpenedPart } from '@mcx/bodies';
import type { SipMessage, SipRequest, SipResponse } from '@mcx/sip';
import type { Endpoint } from '@mcx/wire';
import { type Command, commandsOf, type FunctionName } from './command';
import type { Transit } from './events';

export interface Registration {
  /** The Contact URI that the UE registered. */
  readonly contact: string;
  /** The P-CSCF as route sets name it: with its protected server port, if a security agreement holds. */
  readonly pcscf: Endpoint;
  /** The address that its packets come from, which behind a NAT is not that of the contact. */
  readonly source?: string;
}

export interface OutgoingSip<Message extends SipMessage> {
  readonly peer: FunctionName;
  readonly message: Message;
  /** The body as its sender reads it, for the report. */
  readonly parts: readonly OpenedPart[];
}

const command = commandsOf('sip-core');

export const sipCore = {
  /** The unprotected port, UDP and TCP. */
  endpoint: command<undefined, Endpoint>('endpoint'),
  isRegistered: command<undefined, boolean>('isRegistered'),
  /** Fails while the UE is not registered. */
  registration: command<undefined, Registration>('registration'),
  /**
   * Sends a request to the UE, with the P-CSCF's Via on top of those that it has. The responses are
   * delivered to `peer`. An ACK sent this way acknowledges a 2xx.
   */
  send: command<OutgoingSip<SipRequest>>('send'),
  respond: command<OutgoingSip<SipResponse> & { readonly transactionId: string }>('respond'),
  /** Resolves when a front end that learns of messages from a server has passed on all that the server has seen. */
  catchUp: command<undefined>('catchUp'),
};

/** A message from the UE, handed to the function that it is meant for. That function publishes it. */
export interface SipDelivery {
  readonly transit: Transit;
  /** As received. */
  readonly message: SipMessage;
  readonly size: number;
  /** On every request but ACK. */
  readonly transactionId?: string;
}

export type ApplicationServerName = 'cms' | 'gms' | 'mcptt-server' | 'mcdata-server';

export const deliverSip = (target: ApplicationServerName): Command<SipDelivery> =>
  commandsOf(target)<SipDelivery>('deliverSip');
