import type { OutgoingSip, SipDelivery } from '@mcx/contracts';
import type { TcpConnection } from '@mcx/service-kit';
import type { SipMessage, SipRequest, SipResponse } from '@mcx/sip';
import type { Endpoint } from '@mcx/wire';

/** The P-CSCF's addresses. The two protected ones belong to the security agreement. */
export type PcscfEndpoints = Readonly<
  Record<'unprotected' | 'protectedClient' | 'protectedServer', Endpoint>
>;

/** A way to the UE: over UDP, unless it has a connection. */
export interface Flow {
  readonly from: keyof PcscfEndpoints;
  readonly to: Endpoint;
  /** The UE's own, if it is behind a NAT, which lets nothing else through. */
  readonly connection?: TcpConnection;
}

/** A message as received, with Via, From, To, Call-ID and CSeq in order. */
export interface Arrival<Message extends SipMessage = SipMessage> extends Omit<
  SipDelivery,
  'message' | 'transactionId'
> {
  readonly message: Message;
}

/** A promise if the message has yet to leave, which media must not overtake. It never rejects. */
export type Sending = Promise<void> | void;

/** A request other than ACK, with its server transaction. */
export interface IncomingRequest extends Arrival<SipRequest> {
  /** How its sender is reached, whichever transport it came by. */
  readonly flow: Flow;
  respond(response: OutgoingSip<SipResponse>): Sending;
}

/** The layer above a front end. It sees no retransmission, and no ACK of a response other than 2xx. */
export interface FrontEndUser {
  onRequest(request: IncomingRequest): void;
  /** The ACK of a 2xx, or an ACK or response that no transaction awaits. */
  onLoneMessage(arrival: Arrival): void;
  /** The protected server port that the UE pairs with this protected client port, if a security agreement does. */
  protectedServerPortOf(client: Endpoint): number | undefined;
}

/** Transports and transactions (RFC 3261 17, 18). It publishes what it sends and what it cannot read. */
export interface FrontEnd {
  readonly endpoints: PcscfEndpoints;
  /** An ACK starts no transaction. A request that is never answered just ends. */
  send(request: OutgoingSip<SipRequest>, flow: Flow, onResponse: (response: Arrival) => void): Sending;
  /** For one that learns of messages after the event: resolves when it has passed on all that have been. */
  catchUp?(): Promise<void>;
  close(): Promise<void>;
}
