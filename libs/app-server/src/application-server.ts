import type { OpenedBody, SipDelivery } from '@mcx/contracts';
import type { BenchLink, BenchState } from '@mcx/service-kit';
import type { SipMessage, SipResponse } from '@mcx/sip';
import { type ReceivedRequest, SipChannel } from './sip-channel';

/** What every SIP application server does with a message from the UE: open it, publish it, then act on it. */
export abstract class ApplicationServer<Body extends OpenedBody = OpenedBody> implements BenchState {
  protected readonly sip: SipChannel;
  private last: Promise<unknown> = Promise.resolve();

  constructor(protected readonly link: BenchLink) {
    this.sip = new SipChannel(link);
  }

  deliver(delivery: SipDelivery): Promise<void> {
    return this.inTurn(async () => {
      const { message, transactionId } = delivery;
      const body = await this.open(message);
      if (message.kind === 'response') await this.onResponse?.(message, body);
      this.link.publish({
        kind: 'sip',
        peer: this.link.name,
        ...delivery,
        parts: body.parts,
        evidence: body.evidence,
      });
      if (message.kind === 'request' && transactionId !== undefined) {
        await this.onRequest({ message, transactionId }, body);
      }
    });
  }

  /** Runs `work` once all earlier deliveries and work are over. It must not wait for a later turn. */
  inTurn<T>(work: () => T | Promise<T>): Promise<T> {
    const outcome = this.last.then(work);
    this.last = outcome.catch(() => undefined);
    return outcome;
  }

  /** It holds no socket or timer; the work in hand is left to finish. */
  async close(): Promise<void> {
    await this.last;
  }

  protected abstract open(message: SipMessage): Promise<Body>;

  /** Every request but ACK, after it has been published. */
  protected abstract onRequest(request: ReceivedRequest, body: Body): Promise<void>;

  /** Runs before the response is published, so that whoever sees it finds the server ready. */
  protected onResponse?(response: SipResponse, body: Body): Promise<void>;
}
