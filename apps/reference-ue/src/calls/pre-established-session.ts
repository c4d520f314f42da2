import { MediaType } from '@mcx/bodies';
import {
  type MediaControlFields,
  type MediaControlMessage,
  ReasonCode,
  SessionType,
} from '@mcx/media-control';
import { KeyPurpose } from '@mcx/mikey-sakke';
import {
  buildHeaders,
  formatSipUri,
  header,
  type HeaderEntry,
  mediaType,
  param,
  parseSipUri,
  refreshTarget,
  type SipRequest,
} from '@mcx/sip';
import type { Commencement } from '@mcx/upper-tester';
import type { Client } from '../client';
import type { MediaSession } from '../media/media-session';
import { fail } from '../runtime/failure';
import type { ReceivedParts } from '../security/protected-link';
import type { Location } from '../services/location';
import { mcpttInfoOf, resourceListsPart } from '../services/parts';
import { asSipUri } from '../sip/headers';
import { reject } from '../sip/rejection';
import type { Body } from '../sip/user-agent';
import { Call } from './call';
import { type CallDescription, isGroupCall, kindInIndicator } from './call-description';
import {
  ACCEPT_CONTACT,
  ANSWER_MODES,
  callParts,
  inviteHeaders,
  offerPart,
  originatorHeaders,
  resourcePriority,
} from './call-requests';
import { Invitation, readInvitation } from './invitation';
import { InviteSession } from './invite-session';

interface CallTerms {
  readonly commencement: Commencement;
  readonly implicitFloor: boolean;
  readonly floorControl: boolean;
}

/** TS 24.379 clause 8, and the call control of TS 24.380 9.2.2. */
export class PreEstablishedSession extends InviteSession {
  /** Whether a REFER without an offer asks for the floor (TS 24.379 6.4). */
  private implicitFloor = false;
  /** Whether the REFER of the present call did. */
  private requestedFloor = false;
  private callIdentity?: string;

  constructor(
    client: Client,
    media: MediaSession,
    private readonly isBusy: () => boolean,
  ) {
    super(client, media, client.sip.newDialog(client.configuration.serverUri));
    media.control.onMessage = (message) => this.receiveControl(message);
  }

  override get identity(): string {
    return this.callIdentity ?? super.identity;
  }

  /** Creates the session, or modifies it. */
  async offer(method: 'INVITE' | 'UPDATE', implicitRequest: boolean): Promise<void> {
    if (!this.activeCall) this.media.floorControl = true;
    const answer = await this.negotiate(method, {
      headers: inviteHeaders(this.client, [MediaType.sdp]),
      body: { type: MediaType.sdp, bytes: this.media.offer({ implicitRequest }) },
    });
    this.implicitFloor = !!answer.implicitRequest;
  }

  /** TS 24.379 10.1.2.2.2.1, 11.1.1.2.2.1. */
  async originate(
    call: Call,
    location: Location,
    { commencement, implicitFloor, floorControl }: CallTerms,
  ): Promise<void> {
    const { client, media } = this;
    const { description } = call;
    const group = isGroupCall(description);
    // The last call may have left the session without floor control.
    const differs = floorControl !== media.floorControl || implicitFloor !== this.implicitFloor;
    media.floorControl = floorControl;
    // The approved suite accepts no offer in the REFER of a broadcast call (TS 36.579-2 6.1.1.17).
    const offers = !group || (differs && !description.broadcast);
    const inner = client.server.protect('REFER', [
      offers && offerPart(media, description, { implicitRequest: implicitFloor, mikey: call.key.mikey }),
      // The REFER's own list names the callee.
      ...callParts(client, location, description).filter(
        (part) => !part || part.type !== MediaType.resourceLists,
      ),
    ]);
    const headers = buildHeaders([
      ACCEPT_CONTACT,
      (!group || commencement !== 'automatic') && ANSWER_MODES[commencement],
      ['Content-Type', inner.type],
      ['body', inner.bytes.toString()],
    ]);
    const entry = formatSipUri({ ...parseSipUri(asSipUri(description.peer)), headers });
    const body = client.server.protect('REFER', [resourceListsPart([entry])]);
    const list = body.parts.find((part) => mediaType(part) === MediaType.resourceLists);
    const priority = description.priority !== 'normal' && resourcePriority(client, description.priority);

    this.call = call;
    this.requestedFloor = offers ? implicitFloor : this.implicitFloor;
    try {
      await this.refer(
        `cid:${list && header(list, 'Content-ID')?.slice(1, -1)}`,
        [MULTIPLE_REFER, priority],
        body,
      );
    } catch (error) {
      call.end();
      throw error;
    }
    this.establish(call);
  }

  /** TS 24.379 6.2.5.2. */
  override hangUp(): void {
    if (this.invitation?.pending) return this.invitation.decline();
    const { lifetime, provisioning } = this.client;
    this.call?.end();
    const identity = parseSipUri(this.identity);
    const target = formatSipUri({ ...identity, params: [...identity.params, param('method', 'BYE')] });
    lifetime.run(() =>
      this.refer(target, [provisioning.quirks['multiple-refer-in-release'] && MULTIPLE_REFER]),
    );
  }

  override receive(request: SipRequest): void {
    if (request.method === 'INVITE' && !this.activeCall) {
      const parts = this.client.server.open(request);
      if (mcpttInfoOf(parts).sessionType !== undefined) return this.ring(request, parts);
    }
    super.receive(request);
  }

  protected override close(): void {
    this.invitation?.cancel();
    super.close();
  }

  private get activeCall(): Call | undefined {
    return this.call?.ended ? undefined : this.call;
  }

  /** A re-INVITE that brings a call implies manual commencement (TS 24.379 6.3.2.2.6.3). */
  private ring(invite: SipRequest, parts: ReceivedParts): void {
    const { client, media } = this;
    if (this.isBusy()) reject(486, 'a call is under way');
    client.sip.respond(invite, 100);
    const { offer, description, key } = readInvitation(client, parts);
    const call = (this.call = new Call(client, media, description, key));
    this.invitation = new Invitation(client, invite, this.dialog.localTag, {
      accept: () => {
        this.dialog = refreshTarget(this.dialog, invite);
        this.accept(invite, media.answer(offer), true);
      },
      end: () => call.end(),
    });
    this.invitation.ring(description);
  }

  private async refer(target: string, headers: HeaderEntry[], body?: Body): Promise<void> {
    const { sip, provisioning } = this.client;
    const { callId, localTag, remoteTag, remoteTarget, remoteUri } = this.dialog;
    // RFC 4538 3: the tags are named as the recipient sees them.
    const tags = provisioning.quirks['target-dialog-without-tags']
      ? ''
      : `;local-tag=${remoteTag};remote-tag=${localTag}`;
    await sip.request(sip.newDialog(remoteTarget, { to: remoteUri }), 'REFER', {
      headers: [
        ...originatorHeaders(this.client),
        ['Supported', 'norefersub'],
        ['Refer-Sub', 'false'],
        ['Target-Dialog', callId + tags],
        ['Refer-To', `<${target}>`],
        ...headers,
      ],
      body,
    });
  }

  private establish(call: Call, { mediaStreams }: MediaControlFields = {}): void {
    call.establish({
      implicit: call.description.originating && this.requestedFloor ? { implicitRequest: true } : undefined,
      floorControl: this.media.floorControl && mediaStreams?.controlChannel !== 0,
    });
  }

  private receiveControl(message: MediaControlMessage): void {
    const { type, fields, ackRequested } = message;
    const call = this.activeCall;
    if (type === 'connect') return this.connect(fields, call);
    if (type === 'disconnect') {
      call?.end();
      return ackRequested ? this.acknowledge(ReasonCode.Accepted) : undefined;
    }
    // A Connect does not say what kind of call it brings.
    if (call && !call.description.originating && type === 'floorTaken' && fields.floorIndicator) {
      call.description = { ...call.description, ...kindInIndicator(fields.floorIndicator) };
      call.announce();
    }
    call?.receive(message);
  }

  private connect(fields: MediaControlFields, own: Call | undefined): void {
    if (!own && this.isBusy()) return this.acknowledge(ReasonCode.Busy);
    try {
      this.call = own ?? this.offeredCall(fields);
    } catch (error) {
      this.acknowledge(ReasonCode.NotAccepted);
      throw error;
    }
    // For a call that comes by Connect alone, only its Media Streams field turns floor control off.
    if (!own) this.media.floorControl = true;
    this.callIdentity = fields.sessionIdentity?.uri;
    this.acknowledge(ReasonCode.Accepted);
    this.establish(this.call, fields);
  }

  private offeredCall({
    sessionIdentity,
    groupIdentity,
    invitingUserId,
    pckMessage,
  }: MediaControlFields): Call {
    const { keyring } = this.client;
    const type =
      CALL_TYPES.get(sessionIdentity?.sessionType) ?? fail('the Connect has no known session type');
    const peer = (type === 'private' ? invitingUserId : groupIdentity) ?? fail('the Connect names no caller');
    const key =
      type === 'private'
        ? keyring.open(pckMessage, KeyPurpose.Pck, peer)
        : (keyring.groupKey(peer) ?? fail(`there is no key for ${peer}`));
    return new Call(this.client, this.media, { type, peer, originating: false, priority: 'normal' }, { key });
  }

  private acknowledge(reasonCode: number): void {
    this.media.control.send({ type: 'acknowledge', fields: { reasonCode } });
  }
}

const MULTIPLE_REFER: HeaderEntry = ['Require', 'multiple-refer'];

const CALL_TYPES = new Map<number | undefined, CallDescription['type']>([
  [SessionType.Private, 'private'],
  [SessionType.Prearranged, 'prearranged'],
  [SessionType.Chat, 'chat'],
]);
