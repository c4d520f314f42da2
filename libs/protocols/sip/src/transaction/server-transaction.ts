import { responseTo } from '../derived-messages';
import { hasToken, header } from '../headers';
import { toTagOf } from '../mandatory';
import type { SipRequest, SipResponse } from '../message';
import { doublingUpTo } from './timer';
import { Transaction } from './transaction';
import type { Peer } from './types';

const TRYING_DELAY = 200;

/** RFC 3261 17.2. It also repeats a 2xx until the ACK (13.3.1.4) and a reliable 1xx until the PRACK (RFC 3262 3). */
export class ServerTransaction<P extends Peer> extends Transaction<P> {
  private lastSent: Buffer | undefined;
  private finalResponse: SipResponse | undefined;
  private acknowledged = false;
  /** The RSeq of the provisional response that awaits its PRACK. */
  private awaitedPrack: number | undefined;

  get answered(): boolean {
    return this.finalResponse !== undefined;
  }

  start(): void {
    if (this.isInvite) this.deadline.start(TRYING_DELAY, () => this.respond(responseTo(this.request, 100)));
    this.context.onRequest(this.request, this.peer);
  }

  respond(response: SipResponse): boolean {
    if (this.answered) return false;
    const bytes = this.context.serialize(response);
    const send = () => this.context.send(bytes, this.peer);
    if (!this.lastSent) this.deadline.stop();
    this.lastSent = bytes;
    if (response.status >= 200) this.complete(response, send);
    else if (this.isInvite && hasToken(response, 'Require', '100rel')) this.awaitPrack(response, send);
    send();
    return true;
  }

  receiveAgain(request: SipRequest, peer: P): void {
    this.context.onRetransmission?.(request, peer);
    if (this.lastSent && !this.acknowledged) this.context.send(this.lastSent, peer);
  }

  /** Whether an ACK with a branch of its own is for this transaction's 2xx. */
  acceptedDialogOf(ack: SipRequest): boolean {
    const response = this.finalResponse;
    return response !== undefined && response.status < 300 && toTagOf(response) === toTagOf(ack);
  }

  receiveAck(ack: SipRequest, peer: P): void {
    const response = this.finalResponse;
    if (!response) return this.context.onStray?.(ack, peer);
    if (this.acknowledged) return this.context.onRetransmission?.(ack, peer);
    this.acknowledged = true;
    this.retransmission.stop();
    // A 2xx is repeated over every transport, so its ACK may be too.
    if (response.status < 300) this.terminateAfter(this.timeout);
    else this.linger(this.context.timers.t4);
    this.context.onAck?.(ack, peer, response);
  }

  receivePrack(responseSequence: number): void {
    if (responseSequence !== this.awaitedPrack) return;
    this.awaitedPrack = undefined;
    this.stopTimers();
  }

  private complete(response: SipResponse, send: () => void): void {
    this.finalResponse = response;
    this.awaitedPrack = undefined;
    this.stopTimers();
    if (!this.isInvite) return this.linger(this.timeout);
    const { t1, t2 } = this.context.timers;
    if (response.status < 300 || !this.peer.reliable) this.retransmission.repeat(t1, doublingUpTo(t2), send);
    this.terminateAfter(this.timeout, () => this.context.onUnacknowledged?.(response, this.request));
  }

  private awaitPrack(response: SipResponse, send: () => void): void {
    this.awaitedPrack = Number(header(response, 'RSeq'));
    this.retransmission.repeat(this.context.timers.t1, doublingUpTo(Infinity), send);
    // The transaction stays, so that the INVITE can still be rejected.
    this.deadline.start(this.timeout, () => {
      this.retransmission.stop();
      this.context.onUnacknowledged?.(response, this.request);
    });
  }
}
