import { type ClientSecurity, type OutgoingBody, plainBody, SipChannel } from '@mcx/app-server';
import { MediaType } from '@mcx/bodies';
import { type IncomingCall, mediaRelay, sipCore } from '@mcx/contracts';
import { KeyPurpose } from '@mcx/mikey-sakke';
import type { BenchLink } from '@mcx/service-kit';
import { cseqOf, header, type SipResponse } from '@mcx/sip';
import type { CallPriority } from '@mcx/upper-tester';
import { infoPart } from '../info';
import { newKeyFrom } from '../key-delivery';
import { USER_PRIORITY } from '../media/floor-terms';
import { privateCallKey } from '../media/media-keys';
import type { McpttBody } from '../opened-body';
import {
  callerDirection,
  type CallProfile,
  infoOfCall,
  profileOfIncoming,
  sessionCallType,
} from './call-profile';
import { commencementHeaders } from './headers';
import type { Leg } from './leg';
import type { LegName, Legs } from './legs';

export interface Release {
  readonly dialog: LegName;
  readonly releaseReason?: string;
  readonly toSessionUri?: boolean;
}

interface Unacknowledged {
  readonly leg: Leg;
  readonly response: SipResponse;
}

const GROUP_CALL: IncomingCall = {
  type: 'prearranged',
  priority: 'normal',
  broadcast: false,
  commencement: 'automatic',
  floorControl: true,
};

/** The call control requests of the network, and what their responses change. */
export class Caller {
  private readonly sip: SipChannel;
  private reliable?: Unacknowledged;
  private success?: Unacknowledged;

  constructor(
    private readonly link: BenchLink,
    private readonly security: ClientSecurity,
    private readonly legs: Legs,
  ) {
    this.sip = new SipChannel(link);
  }

  async invite(call: IncomingCall): Promise<void> {
    if (call.preEstablished) return this.inviteOnSession(call);
    const { contact } = await this.link.request(sipCore.registration);
    const leg = await this.legs.create('call', 'network');
    const body = await this.offerCall(
      leg,
      profileOfIncoming(call, this.link.ids.groups.A),
      call.floorControl,
    );
    this.legs.put('call', leg);
    await this.sip.send(leg.invite(contact, commencementHeaders(call)), body);
  }

  async changePriority(priority: CallPriority): Promise<void> {
    const leg = this.legs.require('call');
    if (!leg.profile) throw new Error('the INVITE of the call had no readable mcptt-info');
    const body = await this.offerCall(leg, { ...leg.profile, priority }, leg.media.ue?.control !== undefined);
    await this.sip.send(leg.reoffer('INVITE'), body);
  }

  modifySession(method: 'UPDATE' | 'INVITE', floorPriority: number): Promise<void> {
    const leg = this.legs.require('session');
    return this.sip.send(leg.reoffer(method), plainBody(MediaType.sdp, leg.media.offer({ floorPriority })));
  }

  /** TS 24.379 6.3.2.1.8.5. */
  confirmPriority(): Promise<void> {
    const leg = this.legs.require('session');
    const offer = plainBody(MediaType.sdp, leg.media.offer({ floorPriority: USER_PRIORITY }));
    return this.sip.send(leg.reoffer('INVITE', ['Resource-Priority', leg.referredPriority]), offer);
  }

  prack(): Promise<void> {
    if (!this.reliable) throw new Error('the UE has sent no reliable provisional response');
    return this.sip.send(this.reliable.leg.prack(this.reliable.response));
  }

  ack(): Promise<void> {
    if (!this.success) throw new Error('the UE has sent no 2xx to an INVITE');
    return this.sip.send(this.success.leg.ack(this.success.response));
  }

  bye({ dialog, releaseReason, toSessionUri }: Release): Promise<void> {
    const { ids } = this.link;
    const request = this.legs.require(dialog).bye();
    const body =
      releaseReason === undefined ? undefined : this.security.protect([infoPart(ids, { releaseReason })]);
    return this.sip.send(toSessionUri ? { ...request, uri: ids.preEstablishedSession } : request, body);
  }

  async connect(confirmed: boolean, call?: IncomingCall): Promise<void> {
    const session = this.legs.require('session');
    const agreed = call ? undefined : session.profile;
    const profile = agreed ?? this.beginOn(session, call ?? GROUP_CALL);
    if (!agreed) await this.setSpeechKey(session, profile);
    await this.legs.configureMedia();
    await this.link.request(mediaRelay.send, {
      type: 'connect',
      sessionType: sessionCallType(profile),
      group: profile.group,
      confirmed,
      withoutFloorControl: session.withoutFloorControl,
      // With automatic commencement there is no SDP to carry it (TS 24.380 9.3.2.3.3).
      pckMessage: agreed ? undefined : session.ownMikey,
    });
  }

  async disconnect(): Promise<void> {
    const session = this.legs.require('session');
    const sessionType = sessionCallType(session.profile);
    session.forgetCall();
    await this.link.request(mediaRelay.send, { type: 'disconnect', sessionType });
    await this.legs.configureMedia();
  }

  async takeResponse(response: SipResponse, { media }: McpttBody): Promise<void> {
    const leg = this.legs.holding(response);
    const { status } = response;
    const { method } = cseqOf(response);
    if (!leg || status === 100) return;
    // The media plane outlives the BYE by this much, for what the UE had already sent.
    if (method === 'BYE' ? status >= 200 : status >= 300 && leg.answersInitialInvite(response)) {
      return this.legs.end(leg);
    }
    if (status >= 300 && method === 'INVITE' && leg === this.legs.find('session')) {
      leg.forgetCall();
      return void (await this.legs.configureMedia());
    }
    if (status >= 300 || (method !== 'INVITE' && method !== 'UPDATE')) return;
    leg.takeResponse(response);
    if (method === 'INVITE' && status >= 200) this.success = { leg, response };
    else if (header(response, 'RSeq') !== undefined) this.reliable = { leg, response };
    if (!media) return;
    leg.media.ue = media;
    await this.legs.configureMedia();
  }

  /** TS 24.379 6.3.2.2.6.3. */
  private async inviteOnSession(call: IncomingCall): Promise<void> {
    const session = this.legs.require('session');
    const body = await this.offerCall(session, this.beginOn(session, call), call.floorControl);
    await this.sip.send(session.reoffer('INVITE'), body);
  }

  private beginOn(session: Leg, call: IncomingCall): CallProfile {
    session.forgetCall();
    session.withoutFloorControl = !call.floorControl;
    return (session.profile = profileOfIncoming(call, this.link.ids.groups.A));
  }

  /** The body of an INVITE or re-INVITE that gives the call this profile. */
  private async offerCall(leg: Leg, profile: CallProfile, floorControl: boolean): Promise<OutgoingBody> {
    const info = infoOfCall(profile, leg.profile?.priority);
    leg.profile = profile;
    await this.setSpeechKey(leg, profile);
    const offer = leg.media.offer({
      direction: callerDirection(profile),
      mikey: leg.ownMikey,
      floorPriority: floorControl ? USER_PRIORITY : undefined,
      noFloorControl: leg.withoutFloorControl,
    });
    return this.security.protect([{ type: MediaType.sdp, bytes: offer }, infoPart(this.link.ids, info)]);
  }

  private async setSpeechKey(leg: Leg, { group }: CallProfile): Promise<void> {
    if (group !== undefined) leg.speechKey = await this.legs.groupKey(group);
    else if (!leg.ownMikey) {
      const { key, mikey } = await newKeyFrom(this.link, this.link.ids.users.B, KeyPurpose.Pck);
      leg.speechKey = privateCallKey(key, 'network');
      leg.ownMikey = mikey;
    }
  }
}
