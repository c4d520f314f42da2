import {
  audioSection,
  type FloorParameters,
  MediaType,
  mikeyMessages,
  parseSdp,
  type Sdp,
} from '@mcx/bodies';
import { KeyPurpose } from '@mcx/mikey-sakke';
import {
  bodyParts,
  cancelOf,
  type Dialog,
  header,
  headerLines,
  mediaType,
  refreshTarget,
  type SipRequest,
  type SipResponse,
  uacDialog,
} from '@mcx/sip';
import type { Client } from '../client';
import type { MediaSession } from '../media/media-session';
import { fail } from '../runtime/failure';
import { infoPart, mcpttInfoOf } from '../services/parts';
import { MCPTT_CONTACT_TAGS } from '../sip/headers';
import { reject } from '../sip/rejection';
import { type Content, type DialogUser, succeeded } from '../sip/user-agent';
import type { Call } from './call';
import { isGroupCall, priorityAfter } from './call-description';
import { SESSION_SECONDS } from './call-requests';
import type { Invitation } from './invitation';

export const offeredMikey = (sdp: Sdp): Buffer | undefined =>
  mikeyMessages([...sdp.session, ...(audioSection(sdp)?.lines ?? [])])[0];

/** A dialog made by an INVITE, with its media: an on-demand call, or a pre-established session. */
export class InviteSession implements DialogUser {
  /** The call that the session carries. */
  call?: Call;
  /** The network's last request for a call. */
  invitation?: Invitation;
  /** The client's own initial INVITE, while it can be cancelled. */
  private cancellable?: SipRequest;

  constructor(
    protected readonly client: Client,
    readonly media: MediaSession,
    protected dialog: Dialog,
  ) {
    client.sip.dialogUsers.set(dialog.callId, this);
    media.lifetime.onClose(() => client.sip.dialogUsers.delete(dialog.callId));
    media.control.onMessage = (message) => this.call?.receive(message);
  }

  get closed(): boolean {
    return this.media.lifetime.closed;
  }

  get established(): boolean {
    return !this.closed && this.dialog.remoteTag !== '';
  }

  /** The MCPTT session identity of the call. */
  get identity(): string {
    return this.dialog.remoteTarget;
  }

  /** Sends an offer, first or later, and resolves with the floor control parameters of the answer. */
  async negotiate(method: 'INVITE' | 'UPDATE', content: Content): Promise<FloorParameters> {
    const { sip } = this.client;
    const initial = this.dialog.remoteTag === '';
    const request = sip.build(this.dialog, method, content);
    try {
      const response = await sip.transactions.request(request, () => initial && this.noteProgress(request));
      succeeded(response, method);
      this.dialog = initial ? uacDialog(request, response) : refreshTarget(this.dialog, response);
      if (method === 'INVITE') sip.acknowledge(this.dialog, response);
      if (this.closed) fail('the session was released meanwhile');
      const answer = bodyParts(response).find((part) => mediaType(part) === MediaType.sdp);
      return this.media.takeRemote(parseSdp(answer?.body ?? fail('the 2xx has no SDP answer')));
    } catch (error) {
      this.cancellable = undefined;
      if (initial) this.release();
      throw error;
    }
  }

  /** Ends the call; an on-demand session goes with it. */
  hangUp(): void {
    this.release();
  }

  release(): void {
    this.close();
    if (this.dialog.remoteTag === '') this.cancel();
    else this.client.lifetime.run(() => this.client.sip.request(this.dialog, 'BYE'));
  }

  receive(request: SipRequest): void {
    if (this.invitation?.takes(request)) return;
    if (request.method === 'INVITE' || request.method === 'UPDATE') return this.receiveOffer(request);
    if (request.method !== 'BYE')
      reject(request.method === 'CANCEL' ? 481 : 405, `${request.method} in a session`);
    this.close();
    this.client.sip.respond(request, 200);
  }

  confirm(response: SipResponse, acknowledged: boolean): void {
    if (response.status >= 300) return;
    if (acknowledged) this.onConfirmed();
    else this.release();
  }

  protected onConfirmed(): void {
    this.call?.establish();
  }

  protected close(): void {
    this.call?.end();
    this.media.lifetime.close();
  }

  /** The 200 of TS 24.379 6.2.3.1.1. */
  protected accept(request: SipRequest, answer: Buffer | undefined, withInfo: boolean): void {
    const { sip, server, userId } = this.client;
    const sdp = answer && { type: MediaType.sdp, bytes: answer };
    const seconds = parseInt(header(request, 'Session-Expires') ?? '') || SESSION_SECONDS;
    const content: Content = {
      headers: [
        ['Record-Route', request.method === 'INVITE' && headerLines(request, 'Record-Route')],
        ['Contact', sip.contact(MCPTT_CONTACT_TAGS)],
        ['Require', 'timer'],
        ['Session-Expires', `${seconds};refresher=uas`],
      ],
      body: withInfo ? server.protect('200', [sdp, infoPart('mcptt', { calledPartyId: userId })]) : sdp,
    };
    sip.respond(request, 200, content, this.dialog.localTag);
  }

  private receiveOffer(request: SipRequest): void {
    const { call, client } = this;
    const parts = client.server.open(request);
    const sdp = parts.bytes(MediaType.sdp);
    if (!sdp && request.method === 'INVITE') reject(488, 'a re-INVITE without an offer');
    const offer = sdp && parseSdp(sdp);
    const mikey = offer && offeredMikey(offer);
    if (call && mikey && !isGroupCall(call.description)) {
      call.useKey({ key: client.keyring.open(mikey, KeyPurpose.Pck, call.description.peer) });
    }
    const answer = offer && this.media.answer(offer);
    call?.setPriority(priorityAfter(call.description.priority, mcpttInfoOf(parts)));
    this.dialog = refreshTarget(this.dialog, request);
    this.accept(request, answer, parts.xml(MediaType.mcpttInfo) !== undefined);
  }

  /** RFC 3261 9.1: a CANCEL must wait for a provisional response. */
  private noteProgress(invite: SipRequest): void {
    if (this.cancellable) return;
    this.cancellable = invite;
    if (this.closed) this.cancel();
  }

  private cancel(): void {
    const { cancellable, client } = this;
    if (cancellable) client.lifetime.run(() => client.sip.transactions.request(cancelOf(cancellable)));
  }
}
