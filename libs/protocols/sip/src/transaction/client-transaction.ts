import { createHash } from 'node:crypto';
import { ackOfFailure } from '../derived-messages';
import { toTagOf } from '../mandatory';
import type { SipResponse } from '../message';
import { doublingUpTo } from './timer';
import { Transaction } from './transaction';
import type { Peer, ResponseHandlers } from './types';

const MIN_TIMER_D = 32_000;

/** RFC 3261 17.1. After a 2xx to an INVITE it stays for 64*T1 to repeat the ACK (13.2.2.4). */
export class ClientTransaction<P extends Peer> extends Transaction<P> {
  private state: 'trying' | 'proceeding' | 'accepted' | 'completed' = 'trying';
  private handlers: ResponseHandlers<P> = {};
  private cancelled = false;
  private furtherThanTrying = false;
  private readonly provisionals = new Set<string>();
  /** How to repeat the ACK, by the To tag of the 2xx: a forked INVITE gets several. */
  private readonly acks = new Map<string | undefined, (() => void) | undefined>();

  start(bytes: Buffer, handlers: ResponseHandlers<P>): void {
    const { t1, t2 } = this.context.timers;
    const send = () => this.context.send(bytes, this.peer);
    const timerA = doublingUpTo(Infinity);
    const timerE = (previous: number) => (this.state === 'proceeding' ? t2 : doublingUpTo(t2)(previous));
    this.handlers = handlers;
    if (!this.peer.reliable) this.retransmission.repeat(t1, this.isInvite ? timerA : timerE, send);
    this.awaitFinalResponse();
    send();
  }

  receive(response: SipResponse, peer: P): void {
    const outcome =
      response.status < 200
        ? this.provisional(response)
        : this.isInvite && response.status < 300
          ? this.success(response)
          : this.completion(response);
    if (outcome === 'new') this.handlers.onResponse?.(response, peer);
    else if (outcome === 'repeated') this.context.onRetransmission?.(response, peer);
    else this.context.onStray?.(response, peer);
  }

  rememberAck(toTag: string | undefined, send: () => void): void {
    if (this.acks.has(toTag)) this.acks.set(toTag, send);
  }

  /** RFC 3261 9.1: after a CANCEL, the wait for the final response is limited again. */
  noteCancel(): void {
    this.cancelled = true;
    if (this.state === 'proceeding') this.awaitFinalResponse();
  }

  private get pending(): boolean {
    return this.state === 'trying' || this.state === 'proceeding';
  }

  private awaitFinalResponse(): void {
    this.terminateAfter(this.timeout, () => this.handlers.onTimeout?.());
  }

  private provisional(response: SipResponse): Outcome {
    const print = fingerprint(response);
    if (this.provisionals.has(print)) return 'repeated';
    // A datagram may be overtaken by a later response, and then tells nothing new.
    const late = !this.pending || (response.status === 100 && this.furtherThanTrying);
    if (late && !this.peer.reliable) return 'repeated';
    if (!this.pending) return 'stray';
    this.furtherThanTrying ||= response.status > 100;
    this.provisionals.add(print);
    this.state = 'proceeding';
    if (this.isInvite) this.retransmission.stop();
    if (this.isInvite && !this.cancelled) this.deadline.stop();
    return 'new';
  }

  private success(response: SipResponse): Outcome {
    if (this.state === 'completed') return 'stray';
    const tag = toTagOf(response);
    if (this.acks.has(tag)) {
      this.acks.get(tag)?.();
      return 'repeated';
    }
    this.acks.set(tag, undefined);
    if (this.pending) {
      this.state = 'accepted';
      this.retransmission.stop();
      this.terminateAfter(this.timeout);
    }
    return 'new';
  }

  private completion(response: SipResponse): Outcome {
    if (this.state === 'accepted') return 'stray';
    const first = this.pending;
    if (first) {
      this.state = 'completed';
      this.retransmission.stop();
      this.linger(this.isInvite ? Math.max(MIN_TIMER_D, this.timeout) : this.context.timers.t4);
    }
    if (this.isInvite)
      this.context.send(this.context.serialize(ackOfFailure(this.request, response)), this.peer);
    return first ? 'new' : 'repeated';
  }
}

type Outcome = 'new' | 'repeated' | 'stray';

/** Provisional responses with one status may differ, in RSeq for one; only an exact copy is a repeat. */
const fingerprint = ({ status, headers, body }: SipResponse): string =>
  createHash('sha256')
    .update(JSON.stringify([status, headers]))
    .update(body)
    .digest('base64');
