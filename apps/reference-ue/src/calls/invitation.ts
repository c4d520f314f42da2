import { randomInt } from 'node:crypto';
import { type McpttInfo, MediaType, parseSdp, type Sdp } from '@mcx/bodies';
import { KeyPurpose } from '@mcx/mikey-sakke';
import { hasToken, headerLines, type SipRequest } from '@mcx/sip';
import type { Client } from '../client';
import { fail } from '../runtime/failure';
import type { ReceivedParts } from '../security/protected-link';
import { mcpttInfoOf } from '../services/parts';
import { MCPTT_CONTACT_TAGS } from '../sip/headers';
import { reject, Rejection } from '../sip/rejection';
import type { Content } from '../sip/user-agent';
import type { CallKey } from './call';
import { type CallDescription, isGroupCall, priorityAfter } from './call-description';
import { offeredMikey } from './invite-session';

const SESSION_TYPES = ['prearranged', 'chat', 'private', 'ambient-listening'] as const;

/** The call that an INVITE offers, or a re-INVITE on a pre-established session. */
export function readInvitation(
  { keyring }: Client,
  parts: ReceivedParts,
): { offer: Sdp; description: CallDescription; key: CallKey } {
  const offer = parseSdp(parts.bytes(MediaType.sdp) ?? fail('an INVITE without an offer'));
  const description = describe(mcpttInfoOf(parts));
  const key = isGroupCall(description)
    ? (keyring.groupKey(description.peer) ?? fail(`there is no key for ${description.peer}`))
    : keyring.open(offeredMikey(offer), KeyPurpose.Pck, description.peer);
  return { offer, description, key: { key } };
}

/** Such a request, until it has its final response (TS 24.379 6.2.3). */
export class Invitation {
  private state: 'offered' | 'ringing' | 'answered' | 'refused' = 'offered';
  private awaitsPrack = false;

  constructor(
    private readonly client: Client,
    private readonly invite: SipRequest,
    private readonly localTag: string,
    private readonly outcome: { accept(): void; end(): void },
  ) {}

  get canBeAnswered(): boolean {
    return this.state === 'ringing' && !this.awaitsPrack;
  }

  get pending(): boolean {
    return this.state === 'offered' || this.state === 'ringing';
  }

  ring(description: CallDescription): void {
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
    sip.respond(this.invite, status, { headers }, this.localTag);
  }

  answer(): void {
    this.state = 'answered';
    this.outcome.accept();
  }

  decline(): void {
    this.turnDown(new Rejection(480, 'declined', 'declined'));
  }

  cancel(): void {
    this.turnDown(new Rejection(487, 'cancelled'));
  }

  /** Takes a PRACK or a CANCEL, and says whether the request was one. */
  takes(request: SipRequest): boolean {
    if (request.method !== 'PRACK' && request.method !== 'CANCEL') return false;
    if (request.method === 'PRACK' && !this.awaitsPrack) reject(481, 'a PRACK for nothing');
    this.awaitsPrack = false;
    this.client.sip.respond(request, 200, {}, this.localTag);
    if (request.method === 'CANCEL') this.cancel();
    return true;
  }

  private turnDown(rejection: Rejection): void {
    if (!this.pending) return;
    this.state = 'refused';
    this.outcome.end();
    this.client.sip.refuse(this.invite, rejection, this.localTag);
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
