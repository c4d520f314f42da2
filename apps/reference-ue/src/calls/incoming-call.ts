import { randomInt } from 'node:crypto';
import { type McpttInfo, MediaType, parseSdp } from '@mcx/bodies';
import { KeyPurpose } from '@mcx/mikey-sakke';
import { hasToken, header, headerLines, responseTo, type SipRequest, uasDialog } from '@mcx/sip';
import type { Client } from '../client';
import type { MediaSession } from '../media/media-session';
import { fail } from '../runtime/failure';
import { mcpttInfoOf } from '../services/parts';
import { MCPTT_CONTACT_TAGS } from '../sip/headers';
import { reject, Rejection } from '../sip/rejection';
import type { Content } from '../sip/user-agent';
import { Call } from './call';
import { type CallDescription, isGroupCall, priorityAfter } from './call-description';
import { InviteSession, offeredMikey } from './invite-session';

const SESSION_TYPES = ['prearranged', 'chat', 'private', 'ambient-listening'] as const;

/** An on-demand call that the network offers (TS 24.379 6.2.3). */
export class IncomingCall extends InviteSession {
  private state: 'offered' | 'ringing' | 'answered' = 'offered';
  private awaitsPrack = false;
  private sdpAnswer?: Buffer;

  constructor(
    client: Client,
    media: MediaSession,
    private readonly invite: SipRequest,
  ) {
    super(client, media, uasDialog(invite, responseTo(invite, 200)));
  }

  get canBeAnswered(): boolean {
    return this.state === 'ringing' && !this.awaitsPrack && !this.closed;
  }

  async start(): Promise<void> {
    const { client, invite, media } = this;
    client.sip.respond(invite, 100);
    try {
      const parts = client.server.open(invite);
      const offer = parseSdp(parts.bytes(MediaType.sdp) ?? fail('an INVITE without an offer'));
      const description = describe(mcpttInfoOf(parts));
      const key = isGroupCall(description)
        ? (client.keyring.groupKey(description.peer) ?? fail(`there is no key for ${description.peer}`))
        : client.keyring.open(offeredMikey(offer), KeyPurpose.Pck, description.peer);
      this.call = new Call(client, media, description, { key });
      await media.open();
      this.sdpAnswer = media.answer(offer);
      const mode = header(invite, 'Priv-Answer-Mode') ?? header(invite, 'Answer-Mode') ?? '';
      if (/^manual/i.test(mode)) this.ring(description);
      else this.answer();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  answer(): void {
    this.state = 'answered';
    this.accept(this.invite, this.sdpAnswer, true);
  }

  override release(): void {
    if (this.state === 'answered') super.release();
    else this.turnDown(new Rejection(480, 'declined', 'declined'));
  }

  override receive(request: SipRequest): void {
    if (request.method !== 'PRACK' && request.method !== 'CANCEL') return super.receive(request);
    if (request.method === 'PRACK' && !this.awaitsPrack) reject(481, 'a PRACK for nothing');
    this.awaitsPrack = false;
    this.client.sip.respond(request, 200, {}, this.dialog.localTag);
    if (request.method === 'CANCEL' && this.state !== 'answered')
      this.turnDown(new Rejection(487, 'cancelled'));
  }

  private turnDown(rejection: Rejection): void {
    this.close();
    this.client.sip.refuse(this.invite, rejection, this.dialog.localTag);
  }

  private ring(description: CallDescription): void {
    const { sip, behaviour, display } = this.client;
    this.state = 'ringing';
    display.show({ check: 'incomingCall' });
    const status = isGroupCall(description) ? 183 : 180;
    if (status === 183 && !behaviour.choices.sessionProgress) return;
    this.awaitsPrack = behaviour.choices.reliableProvisionals && hasToken(this.invite, 'Supported', '100rel');
    const headers: Content['headers'] = [
      ['Record-Route', headerLines(this.invite, 'Record-Route')],
      ['Contact', sip.contact(MCPTT_CONTACT_TAGS)],
      ['Supported', 'norefersub'],
      status === 180 && ['Require', 'timer'],
      this.awaitsPrack && ['Require', '100rel'],
      this.awaitsPrack && ['RSeq', randomInt(1, 2 ** 31)],
    ];
    sip.respond(this.invite, status, { headers }, this.dialog.localTag);
  }
}

function describe(info: McpttInfo): CallDescription {
  const type =
    SESSION_TYPES.find((known) => known === info.sessionType) ?? fail(`session type ${info.sessionType}`);
  return {
    type,
    peer:
      (isGroupCall({ type }) ? info.callingGroupId : info.callingUserId) ?? fail('the caller is not named'),
    originating: false,
    priority: priorityAfter('normal', info),
    broadcast: info.broadcast,
    ambientListeningType: info.ambientListeningType,
  };
}
