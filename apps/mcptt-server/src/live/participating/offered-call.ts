import { controlling, type Invitation, type Refusal, sipCore } from '@mcx/contracts';
import { cancelOf, cseqOf, header, type SipRequest, type SipResponse } from '@mcx/sip';
import type { Commencement } from '@mcx/upper-tester';
import { commencementHeaders } from '../../calls/headers';
import type { McpttBody } from '../../opened-body';
import { REFUSALS } from '../refusals';
import { ClientCall } from './client-call';

/** Less than timer B, so that a client that has vanished does not hold the caller up; then the time to answer. */
const RESPONSE_LIMIT_MS = 10_000;
const RINGING_LIMIT_MS = 60_000;

/** The client's refusal as the caller gets it. */
function refusalIn(response: SipResponse): Refusal {
  if (/"110 /.test(header(response, 'Warning') ?? '')) return REFUSALS.declined;
  return [486, 488, 600, 603].includes(response.status) ? { status: response.status } : REFUSALS.unavailable;
}

/** A call to which the network invites the client. */
export class OfferedCall extends ClientCall {
  private invite?: SipRequest;
  private progress: 'none' | 'provisional' | 'cancelled' = 'none';
  private limit?: NodeJS.Timeout;

  async start(invitation: Invitation, commencement: Commencement): Promise<void> {
    const { leg, site } = this;
    const { contact } = await site.link.request(sipCore.registration);
    leg.media.firstPayloadType = invitation.payloadType;
    const body = await this.media.offer(invitation, invitation.floorControl);
    this.invite = leg.invite(
      contact,
      commencementHeaders({ type: invitation.profile.sessionType, commencement }),
    );
    await site.sip.send(this.invite, body);
    this.giveUpAfter(RESPONSE_LIMIT_MS);
  }

  override async takeResponse(response: SipResponse, body: McpttBody): Promise<void> {
    const { leg, site } = this;
    const { status } = response;
    const initial = cseqOf(response).method === 'INVITE' && leg.answersInitialInvite(response);
    if (!initial) return super.takeResponse(response, body);
    if (status >= 300) return this.ended ? undefined : this.end(refusalIn(response));
    if (status > 100) leg.takeResponse(response);
    leg.media.ue = body.media ?? leg.media.ue;
    if (status < 200) return this.takeProvisional(response);

    clearTimeout(this.limit);
    await site.sip.send(leg.ack(response));
    if (this.ended) return site.sip.send(leg.bye());
    if (this.state !== 'early') return;
    this.state = 'established';
    const terms = await this.media.configure();
    if (!terms) return this.release();
    site.network.tell(controlling.joined, { leg: this.id, terms, implicitRequest: false });
    await this.proceed();
  }

  override end(refusal?: Refusal): Promise<void> {
    clearTimeout(this.limit);
    return super.end(refusal);
  }

  /** RFC 3261 9.1: a CANCEL waits for a provisional response. */
  protected async abandon(): Promise<void> {
    if (!this.invite || this.progress !== 'provisional') return;
    this.progress = 'cancelled';
    await this.site.sip.send(cancelOf(this.invite));
  }

  private async takeProvisional(response: SipResponse): Promise<void> {
    const { leg, site } = this;
    if (this.progress === 'none') this.progress = 'provisional';
    if (this.ended) return this.abandon();
    if (response.status === 100 || this.state !== 'early') return;
    if (header(response, 'RSeq') !== undefined) await site.sip.send(leg.prack(response));
    this.giveUpAfter(RINGING_LIMIT_MS);
    site.network.tell(controlling.ringing, { leg: this.id });
  }

  private giveUpAfter(ms: number): void {
    clearTimeout(this.limit);
    this.limit = setTimeout(() => this.site.later(() => this.release()), ms);
  }
}
