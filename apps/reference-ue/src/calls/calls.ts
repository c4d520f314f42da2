import { MediaType } from '@mcx/bodies';
import type { SipRequest } from '@mcx/sip';
import type { CallPriority, Commencement } from '@mcx/upper-tester';
import type { Client } from '../client';
import { MediaSession } from '../media/media-session';
import { SpeechSource } from '../media/speech-source';
import { fail } from '../runtime/failure';
import type { Location } from '../services/location';
import { reject } from '../sip/rejection';
import { Call, type CallKey, implicitOutcome } from './call';
import { type CallDescription, isGroupCall } from './call-description';
import { ANSWER_MODES, callParts, inviteHeaders, offerPart, resourcePriority } from './call-requests';
import { IncomingCall } from './incoming-call';
import type { Invitation } from './invitation';
import { InviteSession } from './invite-session';
import { PreEstablishedSession } from './pre-established-session';

export interface CallRequest extends Omit<CallDescription, 'originating'> {
  readonly commencement: Commencement;
  readonly implicitFloor: boolean;
  readonly floorControl?: boolean;
  readonly preEstablished?: boolean;
}

const CALL_TYPES = [MediaType.sdp, MediaType.mcpttInfo];

/** The client's calls, one at a time, and its pre-established session. */
export class Calls {
  private readonly speech: SpeechSource;
  private onDemand?: InviteSession;
  private session?: PreEstablishedSession;

  constructor(
    private readonly client: Client,
    private readonly location: Location,
  ) {
    this.speech = new SpeechSource(client.onSpeech);
  }

  get current(): Call | undefined {
    return this.carrier?.call;
  }

  get sessionIdentity(): string {
    return this.carrier?.identity ?? fail('there is no call');
  }

  /** Resolves once the request is sent; `established` says how it turns out. */
  async start(request: CallRequest): Promise<{ established: Promise<boolean> }> {
    const { client, location } = this;
    const { commencement, implicitFloor, floorControl = true, preEstablished, ...wanted } = request;
    const description = { ...wanted, originating: true };
    await client.lifetime.shortly(() => !this.carrier, 'a call is under way');
    // A regrouping may just have been announced.
    await client.documents.settled();
    const key = await this.keyFor(description);

    if (preEstablished) {
      const session = await this.establishedSession();
      const call = new Call(client, session.media, description, key);
      return this.follow(
        call,
        session.originate(call, location, { commencement, implicitFloor, floorControl }),
      );
    }
    const priority = description.priority !== 'normal' && resourcePriority(client, description.priority);
    const media = new MediaSession(client, this.speech);
    media.floorControl = floorControl;
    await media.open();
    const session = (this.onDemand = new InviteSession(
      client,
      media,
      client.sip.newDialog(client.configuration.serverUri),
    ));
    const call = (session.call = new Call(client, media, description, key));
    const answered = session.negotiate('INVITE', {
      headers: [...inviteHeaders(client, CALL_TYPES), ANSWER_MODES[commencement], priority],
      body: client.server.protect('INVITE', [
        offerPart(media, description, { implicitRequest: implicitFloor, mikey: key.mikey }),
        ...callParts(client, location, description),
      ]),
    });
    return this.follow(
      call,
      answered.then((answer) => call.establish({ implicit: implicitFloor ? answer : undefined })),
    );
  }

  receive(invite: SipRequest): Promise<void> {
    if (this.carrier) reject(486, 'a call is under way');
    const incoming = new IncomingCall(this.client, new MediaSession(this.client, this.speech), invite);
    this.onDemand = incoming;
    return incoming.start();
  }

  ringing(): Promise<Invitation> {
    return this.client.lifetime.shortly(
      () => this.carrier?.invitation?.canBeAnswered && this.carrier.invitation,
      'no call is ringing',
    );
  }

  established(): Promise<Call> {
    return this.client.lifetime.shortly(
      () => this.current?.established && this.current,
      'no call is established',
    );
  }

  async hangUp(): Promise<void> {
    // A call that is not established within a moment is cancelled instead.
    await this.client.lifetime.watch(() => this.current?.established);
    (this.carrier ?? fail('there is no call')).hangUp();
  }

  /** An upgrade asks for the floor, a downgrade does not (TS 24.379 6.4). */
  async changePriority(priority: CallPriority): Promise<void> {
    const { client } = this;
    const call = await this.established();
    const session = this.carrier ?? fail('there is no call');
    const previous = call.description.priority;
    if (priority === previous) fail('the call has that priority already');
    const wanted = { ...call.description, priority };
    const implicitRequest = priority !== 'normal' && call.floor !== undefined;
    if (!isGroupCall(wanted) && !call.key.mikey) call.useKey(await this.keyFor(wanted));

    const content = {
      headers: [...inviteHeaders(client, CALL_TYPES), resourcePriority(client, priority)],
      body: client.server.protect('re-INVITE', [
        offerPart(session.media, wanted, { implicitRequest, mikey: call.key.mikey }),
        ...callParts(client, this.location, wanted, previous),
      ]),
    };
    const floor = implicitRequest ? call.floor : undefined;
    floor?.expectGrant();
    client.lifetime.run(async () => {
      const answer = await session.negotiate('INVITE', content).catch((error: unknown) => {
        floor?.settleImplicitRequest('refused');
        throw error;
      });
      call.setPriority(priority);
      floor?.settleImplicitRequest(implicitOutcome(answer), answer.ssrc);
    });
  }

  async createSession(): Promise<void> {
    const { client } = this;
    await client.lifetime.shortly(
      () => !this.session || this.session.closed,
      'a pre-established session exists',
    );
    const media = new MediaSession(client, this.speech, true);
    await media.open();
    const session = (this.session = new PreEstablishedSession(
      client,
      media,
      () => this.carrier !== undefined,
    ));
    client.lifetime.run(() => session.offer('INVITE', false));
  }

  async modifySession(): Promise<void> {
    const session = await this.establishedSession();
    this.client.lifetime.run(() => session.offer(this.client.behaviour.choices.modifySessionWith, true));
  }

  establishedSession(): Promise<PreEstablishedSession> {
    return this.client.lifetime.shortly(
      () => this.session?.established && this.session,
      'there is no pre-established session',
    );
  }

  /** The session that has a call, whether or not that is established yet. */
  get carrier(): InviteSession | undefined {
    return [this.onDemand, this.session].find((session) => session?.call && !session.call.ended);
  }

  private async keyFor(call: CallDescription): Promise<CallKey> {
    const { keyring, lifetime } = this.client;
    if (!isGroupCall(call)) return keyring.create('pck', call.peer);
    return {
      key: await lifetime.shortly(() => keyring.groupKey(call.peer), `there is no key for ${call.peer}`),
    };
  }

  private follow(call: Call, setUp: Promise<void>): { established: Promise<boolean> } {
    this.client.lifetime.run(() => setUp);
    const outcome = () => call.established;
    return { established: setUp.then(outcome, outcome) };
  }
}
