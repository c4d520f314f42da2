import { tryDecode } from '@mcx/wire';
import { serializeSip } from '../codec';
import { header } from '../headers';
import { branchOf, toTagOf } from '../mandatory';
import type { SipMessage, SipRequest, SipResponse } from '../message';
import { parseRAck } from '../values';
import { ClientTransaction } from './client-transaction';
import { clientKey, inviteKey, serverKey } from './keys';
import { ServerTransaction } from './server-transaction';
import { TransactionTable } from './transaction-table';
import type { Context, Peer, ResponseHandlers, SipTimers, TransactionOptions } from './types';

const DEFAULT_TIMERS: SipTimers = { t1: 500, t2: 4000, t4: 5000 };

/** The transactions of one user agent (RFC 3261 section 17). Messages must pass checkMandatoryHeaders. */
export class TransactionLayer<P extends Peer> {
  private readonly context: Context<P>;
  private readonly clients = new TransactionTable<ClientTransaction<P>>();
  private readonly servers = new TransactionTable<ServerTransaction<P>>();
  private closed = false;

  constructor(options: TransactionOptions<P>) {
    const { t1 = DEFAULT_TIMERS.t1, t2 = DEFAULT_TIMERS.t2, t4 = DEFAULT_TIMERS.t4 } = options.timers ?? {};
    this.context = { ...options, serialize: options.serialize ?? serializeSip, timers: { t1, t2, t4 } };
  }

  receive(message: SipMessage, peer: P): void {
    if (this.closed) return;
    if (message.kind === 'response') this.receiveResponse(message, peer);
    else if (message.method === 'ACK') this.receiveAck(message, peer);
    else this.receiveRequest(message, peer);
  }

  /** Sends a request other than ACK, and repeats it until it is answered. */
  request(request: SipRequest, peer: P, handlers: ResponseHandlers<P> = {}): void {
    if (this.closed) return;
    if (request.method === 'ACK') throw new Error('An ACK starts no transaction: send it with ack()');
    const key = clientKey(request);
    if (this.clients.get(key))
      throw new Error(`A ${request.method} with branch ${branchOf(request)} is under way`);
    const bytes = this.context.serialize(request);
    if (request.method === 'CANCEL') this.clients.get(clientKey(request, 'INVITE'))?.noteCancel();
    this.clients
      .add(key, (forget) => new ClientTransaction(request, peer, this.context, forget))
      .start(bytes, handlers);
  }

  /** Sends the ACK of a 2xx, now and whenever that 2xx comes again. The layer acknowledges other responses. */
  ack(ack: SipRequest, peer: P): void {
    if (this.closed) return;
    const bytes = this.context.serialize(ack);
    const send = () => this.context.send(bytes, peer);
    this.clients.invite(inviteKey(ack))?.rememberAck(toTagOf(ack), send);
    send();
  }

  /** Responds to the peer that the request came from. False if it is unknown or has had its final response. */
  respond(request: SipRequest, response: SipResponse): boolean {
    return this.servers.get(serverKey(request))?.respond(response) ?? false;
  }

  /** Ends every transaction without a callback. From then on the layer ignores what it is given. */
  close(): void {
    this.closed = true;
    this.clients.terminateAll();
    this.servers.terminateAll();
  }

  private receiveResponse(response: SipResponse, peer: P): void {
    const transaction = this.clients.get(clientKey(response));
    if (transaction) transaction.receive(response, peer);
    else this.context.onStray?.(response, peer);
  }

  private receiveAck(ack: SipRequest, peer: P): void {
    const byDialog = this.servers.invite(inviteKey(ack));
    const transaction = byDialog?.acceptedDialogOf(ack)
      ? byDialog
      : this.servers.get(serverKey(ack, 'INVITE'));
    if (transaction) transaction.receiveAck(ack, peer);
    else this.context.onStray?.(ack, peer);
  }

  private receiveRequest(request: SipRequest, peer: P): void {
    const key = serverKey(request);
    const known = this.servers.get(key);
    if (known) return known.receiveAgain(request, peer);
    if (request.method === 'PRACK') this.notePrack(request);
    this.servers.add(key, (forget) => new ServerTransaction(request, peer, this.context, forget)).start();
  }

  private notePrack(prack: SipRequest): void {
    const rack = tryDecode(() => parseRAck(header(prack, 'RAck') ?? '')).value;
    if (rack?.method !== 'INVITE') return;
    this.servers.invite(inviteKey(prack, rack.sequence))?.receivePrack(rack.responseSequence);
  }
}
