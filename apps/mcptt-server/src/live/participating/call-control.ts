import { controlling, type Invitation, type Refusal } from '@mcx/contracts';
import { type SipMessage, type SipResponse, toTagOf } from '@mcx/sip';
import type { Commencement } from '@mcx/upper-tester';
import type { McpttBody } from '../../opened-body';
import { REFUSALS } from '../refusals';
import type { Affiliation } from './affiliation';
import type { ClientCall } from './client-call';
import { OfferedCall } from './offered-call';
import { OriginatedCall } from './originated-call';
import { refuse, type Request, type Site } from './site';
import { wantedCall } from './wanted-call';

/** Ended calls are kept for the messages that cross their end. */
const CALLS_KEPT = 4;

/** A client's calls, one at a time, as a bench has one media plane. */
export class CallControl {
  /** From the client's settings; it holds unless the caller of a private call asks for a mode. */
  answerMode: Commencement = 'automatic';
  /** The latest first. */
  private calls: ClientCall[] = [];

  constructor(
    private readonly site: Site,
    private readonly affiliation: Affiliation,
  ) {}

  get current(): ClientCall | undefined {
    const [latest] = this.calls;
    return latest?.ended ? undefined : latest;
  }

  on(leg: string): ClientCall | undefined {
    return this.current?.id === leg ? this.current : undefined;
  }

  async invite(request: Request): Promise<void> {
    const { site } = this;
    if (toTagOf(request.message) !== undefined) return this.modify(request);
    await site.sip.respond(request, 100);
    const wanted = wantedCall(site, request);
    if ('status' in wanted) return refuse(site, request, wanted);
    const { sessionType, priority } = wanted.profile;
    if (sessionType !== 'private' && !this.affiliation.wanted) {
      // TS 24.379 9.2.2.2.12: a chat call or an urgent one affiliates its caller.
      if (sessionType === 'prearranged' && priority === 'normal')
        return refuse(site, request, REFUSALS.notAffiliated);
      this.affiliation.affiliateForCall();
    }
    const leg = await site.legs.create('call', 'ue').catch(() => undefined);
    if (!leg) return refuse(site, request, REFUSALS.unknownUser);
    await this.current?.release();
    this.keep(new OriginatedCall(site, leg, request)).start(wanted);
  }

  async offer(invitation: Invitation): Promise<void> {
    const { site } = this;
    const turnDown = (refusal?: Refusal): void =>
      site.network.tell(controlling.left, { leg: invitation.leg, refusal });
    if (this.current) return turnDown(REFUSALS.busy);
    // Fails for a client that is not registered.
    const leg = await site.legs.create('call', 'network').catch(() => undefined);
    if (!leg) return turnDown();
    const call = this.keep(new OfferedCall(site, invitation.leg, leg));
    await call.start(invitation, invitation.commencement ?? this.answerMode);
  }

  async modify(request: Request): Promise<void> {
    const call = this.holding(request.message);
    if (!call || call.ended) return refuse(this.site, request, { status: 481 });
    if (call instanceof OriginatedCall && call.unanswered) return refuse(this.site, request, { status: 491 });
    await call.modify(request);
  }

  async bye(request: Request): Promise<void> {
    const call = this.holding(request.message);
    if (call instanceof OriginatedCall && call.unanswered) await call.release(REFUSALS.cancelled);
    else if (call && !call.ended) await call.end();
    await this.site.sip.respond(request, call ? 200 : 481);
  }

  async cancel(request: Request): Promise<void> {
    const call = this.calls
      .filter((each) => each instanceof OriginatedCall)
      .find((each) => each.isCancelledBy(request.message));
    await this.site.sip.respond(request, call ? 200 : 481, { toTag: call?.leg.tag });
    if (call?.unanswered) await call.release(REFUSALS.cancelled);
  }

  async takeAck(ack: SipMessage): Promise<void> {
    await this.holding(ack)?.takeAck();
  }

  async takeResponse(response: SipResponse, body: McpttBody): Promise<void> {
    await this.holding(response)?.takeResponse(response, body);
  }

  private holding(message: SipMessage): ClientCall | undefined {
    return this.calls.find(({ leg }) => leg.holds(message));
  }

  private keep<Call extends ClientCall>(call: Call): Call {
    this.calls = [call, ...this.calls].slice(0, CALLS_KEPT);
    this.site.legs.put('call', call.leg);
    return call;
  }
}
