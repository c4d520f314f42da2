import { randomUUID } from 'node:crypto';
import { controlling, type Refusal } from '@mcx/contracts';
import { branchOf, callIdOf, type SipRequest } from '@mcx/sip';
import { ringingHeaders, successHeaders } from '../../calls/headers';
import type { Leg } from '../../calls/leg';
import { REFUSALS } from '../refusals';
import { asksForFloor } from './call-media';
import { ClientCall } from './client-call';
import { refuse, type Request, type Site } from './site';
import type { WantedCall } from './wanted-call';

/** A call that the client asks for. Its INVITE waits for the controlling function. */
export class OriginatedCall extends ClientCall {
  constructor(
    site: Site,
    leg: Leg,
    private readonly invite: Request,
  ) {
    super(site, randomUUID(), leg);
  }

  get unanswered(): boolean {
    return this.state === 'early';
  }

  /** RFC 3261 9.2. */
  isCancelledBy(cancel: SipRequest): boolean {
    const { message } = this.invite;
    return callIdOf(cancel) === callIdOf(message) && branchOf(cancel) === branchOf(message);
  }

  start(wanted: WantedCall): void {
    const { link, network } = this.site;
    this.leg.profile = wanted.profile;
    const pck = this.media.takePck(this.invite.body);
    network.tell(controlling.originate, { ...wanted, leg: this.id, bench: link.benchId, pck });
  }

  async ring(): Promise<void> {
    if (!this.unanswered) return;
    const { tag, focus } = this.leg;
    this.leg.takeRequest(this.invite.message);
    await this.site.sip.respond(this.invite, 180, { toTag: tag, headers: ringingHeaders(focus) });
  }

  async admit(mayRequestFloor: boolean): Promise<void> {
    if (!this.unanswered) return;
    const { leg, site, invite } = this;
    const body = this.media.answer(invite.body.media, mayRequestFloor);
    const terms = await this.media.configure();
    if (!terms) return this.release(REFUSALS.noSpeech);
    leg.takeRequest(invite.message);
    await site.sip.respond(invite, 200, { toTag: leg.tag, headers: successHeaders(leg.focus), body });
    this.state = 'awaitingAck';
    const implicitRequest = mayRequestFloor && asksForFloor(invite.body.media);
    site.network.tell(controlling.joined, { leg: this.id, terms, implicitRequest });
  }

  protected abandon(refusal: Refusal = REFUSALS.unavailable): Promise<void> {
    return refuse(this.site, this.invite, refusal, this.leg.tag);
  }
}
