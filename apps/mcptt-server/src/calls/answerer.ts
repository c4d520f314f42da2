import { type HeldRequest, partOf, plainBody, SipChannel } from '@mcx/app-server';
import { floorParameters, MediaType } from '@mcx/bodies';
import type { ImplicitFloorAnswer } from '@mcx/contracts';
import type { BenchLink } from '@mcx/service-kit';
import { header, toTagOf } from '@mcx/sip';
import { infoIn } from '../info';
import { privateCallKey } from '../media/media-keys';

import type { McpttBody } from '../opened-body';
import { priorityAfter, profileOfOriginated } from './call-profile';
import { AMBIENT_RELEASE_CAPABILITY, ringingHeaders, successHeaders } from './headers';
import type { Leg } from './leg';
import type { Legs } from './legs';

type Request = HeldRequest<McpttBody>;

export interface AnswerOptions {
  readonly implicitFloor?: ImplicitFloorAnswer;
  readonly ringing?: boolean;
}

/** Accepts the UE's call control requests. The media plane is ready before the 200 is sent. */
export class Answerer {
  private readonly sip: SipChannel;

  constructor(
    link: BenchLink,
    private readonly legs: Legs,
  ) {
    this.sip = new SipChannel(link);
  }

  async invite(request: Request, options: AnswerOptions): Promise<void> {
    await this.sip.respond(request, 100);
    if (toTagOf(request.message) !== undefined) return this.modification(request, options);
    const { parts, info } = request.body;
    const name = partOf(parts, MediaType.mcpttInfo) ? 'call' : 'session';
    const leg = await this.legs.create(name, 'ue');
    leg.profile = info && profileOfOriginated(info);
    if (options.ringing)
      await this.sip.respond(request, 180, { toTag: leg.tag, headers: ringingHeaders(leg.focus) });
    await this.answerOffer(leg, request, options, () => this.legs.put(name, leg));
  }

  /** A re-INVITE or an UPDATE. */
  async modification(request: Request, options: AnswerOptions): Promise<void> {
    const leg = this.legs.holding(request.message);
    if (!leg) return void (await this.sip.respond(request, 481));
    await this.answerOffer(leg, request, options, () => {
      const { profile } = leg;
      leg.profile = profile && {
        ...profile,
        priority: priorityAfter(profile.priority, request.body.info ?? {}),
      };
    });
  }

  async bye(request: Request): Promise<void> {
    const leg = this.legs.holding(request.message);
    if (leg) await this.legs.end(leg);
    await this.sip.respond(request, leg ? 200 : 481);
  }

  /** One that lists a target asks for a call, which begins with Connect; any other ends the call. */
  async refer(request: Request): Promise<void> {
    const session = this.legs.find('session');
    if (!session) return void (await this.sip.respond(request, 404));
    const [referred] = request.body.evidence.referredBodies ?? [];
    const info = referred && infoIn(referred);
    const { media } = request.body;
    session.forgetCall();
    session.media.ue = media ?? session.media.ue;
    if (info?.sessionType !== undefined) {
      session.profile = profileOfOriginated(info);
      session.withoutFloorControl = floorParameters(media?.control?.lines ?? []).noFloorControl === true;
      session.referredPriority = header(request.message, 'Resource-Priority');
      await this.setSpeechKey(session, request.body);
    }
    await this.legs.configureMedia();
    const listens = info?.ambientListeningType === 'remote-init';
    await this.sip.respond(request, 200, {
      headers: [['Refer-Sub', 'false'], listens && AMBIENT_RELEASE_CAPABILITY],
    });
  }

  private async answerOffer(
    leg: Leg,
    request: Request,
    { implicitFloor = 'accepted' }: AnswerOptions,
    onAccepted: () => void,
  ): Promise<void> {
    const answer = leg.media.answer(request.body.media, implicitFloor);
    if (!answer) return void (await this.sip.respond(request, 488, { toTag: leg.tag }));
    leg.takeRequest(request.message);
    onAccepted();
    await this.setSpeechKey(leg, request.body);
    await this.legs.configureMedia();
    const isAmbient = leg.profile?.ambientListeningType !== undefined;
    await this.sip.respond(request, 200, {
      toTag: leg.tag,
      headers: [...successHeaders(leg.focus), isAmbient && AMBIENT_RELEASE_CAPABILITY],
      body: plainBody(MediaType.sdp, answer),
    });
  }

  private async setSpeechKey(leg: Leg, { pck }: McpttBody): Promise<void> {
    const group = leg.profile?.group;
    if (group !== undefined) leg.speechKey = await this.legs.groupKey(group);
    else if (pck) {
      leg.speechKey = privateCallKey(pck, 'ue');
      leg.ownMikey = undefined;
    }
  }
}
