import { type CallUpdate, controlling, type Refusal } from '@mcx/contracts';
import { cseqOf, type SipResponse } from '@mcx/sip';
import { priorityAfter } from '../../calls/call-profile';
import { successHeaders } from '../../calls/headers';
import type { Leg } from '../../calls/leg';
import type { McpttBody } from '../../opened-body';
import { REFUSALS } from '../refusals';
import { asksForFloor, CallMedia } from './call-media';
import { refuse, type Request, type Site } from './site';

/** One client's dialog in a live call. This is what goes on once it is established, whoever began it. */
export abstract class ClientCall {
  protected readonly media: CallMedia;
  protected state: 'early' | 'awaitingAck' | 'established' | 'reoffered' | 'ended' = 'early';
  /** It waits for the INVITE transaction in progress (RFC 3261 14.1). */
  private dueUpdate?: CallUpdate;

  constructor(
    protected readonly site: Site,
    readonly id: string,
    readonly leg: Leg,
  ) {
    this.media = new CallMedia(site, leg);
  }

  get ended(): boolean {
    return this.state === 'ended';
  }

  async update(update: CallUpdate): Promise<void> {
    this.dueUpdate = { ...update, pck: update.pck ?? this.dueUpdate?.pck };
    if (this.state === 'established') await this.proceed();
  }

  async takeAck(): Promise<void> {
    if (this.state === 'awaitingAck') await this.proceed();
  }

  /** A re-INVITE or an UPDATE. Without an offer it only refreshes the session (RFC 4028 9). */
  async modify(request: Request): Promise<void> {
    const { leg, site } = this;
    const { message, body } = request;
    if (this.state === 'reoffered') return refuse(site, request, { status: 491 });
    const previous = leg.profile?.priority ?? 'normal';
    const priority = priorityAfter(previous, body.info ?? {});
    const raises = priority !== previous && priority !== 'normal';
    const refreshes = message.method === 'UPDATE' && message.body.length === 0;
    const answer = refreshes ? undefined : this.media.answer(body.media, raises);
    if (!answer && !refreshes) return refuse(site, request, REFUSALS.noSpeech);

    leg.takeRequest(message);
    leg.profile = leg.profile && { ...leg.profile, priority };
    const pck = this.media.takePck(body);
    const terms = await this.media.configure();
    await site.sip.respond(request, 200, { headers: successHeaders(leg.focus), body: answer });
    if (message.method === 'INVITE') this.state = 'awaitingAck';
    if (!terms) return;
    site.network.tell(controlling.modified, {
      leg: this.id,
      terms,
      implicitRequest: raises && asksForFloor(body.media),
      priority: priority === previous ? undefined : priority,
      pck,
    });
  }

  /** The response to a re-INVITE. A refusal leaves the session as it was, unless the dialog is gone. */
  async takeResponse(response: SipResponse, { media }: McpttBody): Promise<void> {
    const { leg, site } = this;
    const { status } = response;
    if (status < 200 || cseqOf(response).method !== 'INVITE') return;
    if (status < 300) await site.sip.send(leg.ack(response));
    if (this.state !== 'reoffered') return;
    if (status === 408 || status === 481) return this.release();
    if (status < 300) {
      leg.takeResponse(response);
      leg.media.ue = media ?? leg.media.ue;
      const terms = await this.media.configure();
      if (!terms) return this.release();
      site.network.tell(controlling.modified, { leg: this.id, terms, implicitRequest: false });
    }
    await this.proceed();
  }

  /** Ends the call from the network's side. A client that has de-registered can be told nothing. */
  async release(refusal?: Refusal): Promise<void> {
    if (this.ended) return;
    const early = this.state === 'early';
    await this.end();
    await (early ? this.abandon(refusal) : this.site.sip.send(this.leg.bye())).catch(() => undefined);
  }

  /** Frees the media plane and the client's place in the call. */
  async end(refusal?: Refusal): Promise<void> {
    this.state = 'ended';
    this.site.network.tell(controlling.left, { leg: this.id, refusal });
    await this.site.legs.end(this.leg);
  }

  /** Turns down or cancels the initial INVITE. */
  protected abstract abandon(refusal: Refusal | undefined): Promise<void>;

  /** No INVITE transaction is in progress any more. */
  protected async proceed(): Promise<void> {
    const { dueUpdate, leg } = this;
    this.state = 'established';
    this.dueUpdate = undefined;
    if (!dueUpdate || (!dueUpdate.pck && dueUpdate.profile.priority === leg.profile?.priority)) return;
    const body = await this.media.offer(dueUpdate, leg.media.ue?.control !== undefined);
    this.state = 'reoffered';
    await this.site.sip.send(leg.reoffer('INVITE'), body);
  }
}
