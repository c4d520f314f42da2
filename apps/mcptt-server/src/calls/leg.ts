import { initialRequest, ServerDialog } from '@mcx/app-server';
import type { SrtpKey } from '@mcx/contracts';
import type { Identities } from '@mcx/parameters';
import {
  callIdOf,
  cseqOf,
  formatRAck,
  header,
  type HeaderEntry,
  newTag,
  responseTo,
  type SipMessage,
  type SipRequest,
  type SipResponse,
  uacDialog,
  uasDialog,
} from '@mcx/sip';
import type { Negotiation } from '../media/negotiation';
import type { CallProfile } from './call-profile';
import { contactOf, type Focus, inviteHeaders, pathFrom } from './headers';

/** The INVITE dialog of a call or a pre-established session. It builds requests and sends none. */
export class Leg {
  /** The To tag of the responses, if the UE began the dialog. */
  readonly tag = newTag();
  /** Absent on a pre-established session without a call. */
  profile?: CallProfile;
  speechKey?: SrtpKey;
  /** The I_MESSAGE that every offer repeats, if the network made the PCK. */
  ownMikey?: Buffer;
  /** On a pre-established session: of the present call. */
  withoutFloorControl = false;
  /** The Resource-Priority of the REFER that asked for that call. */
  referredPriority?: string;
  private ownInvite?: SipRequest;
  private state?: ServerDialog;

  constructor(
    readonly focus: Focus,
    readonly media: Negotiation,
    private readonly ids: Identities,
  ) {}

  /** Leaves a pre-established session ready for the next call. */
  forgetCall(): void {
    this.profile = this.speechKey = this.ownMikey = this.referredPriority = undefined;
    this.withoutFloorControl = false;
  }

  /** Whether it is a request in this dialog, or a response to one of the network's. */
  holds(received: SipMessage): boolean {
    const answersInvite =
      received.kind === 'response' &&
      this.ownInvite !== undefined &&
      callIdOf(received) === callIdOf(this.ownInvite);
    return answersInvite || (this.state?.holds(received) ?? false);
  }

  /** Notes an INVITE or UPDATE that is being accepted. */
  takeRequest(request: SipRequest): void {
    const response = responseTo(request, 200, { toTag: this.tag });
    this.state ??= new ServerDialog(uasDialog(request, response), pathFrom(this.focus));
    this.state.refreshTarget(request);
  }

  /** Notes a 18x or 2xx to an INVITE or UPDATE. Another To tag to the initial INVITE makes a new dialog. */
  takeResponse(response: SipResponse): void {
    if (this.ownInvite && this.answersInitialInvite(response) && !this.state?.holds(response)) {
      this.state = new ServerDialog(uacDialog(this.ownInvite, response), pathFrom(this.focus));
    }
    this.state?.refreshTarget(response);
  }

  answersInitialInvite(response: SipResponse): boolean {
    return this.ownInvite !== undefined && cseqOf(response).sequence === cseqOf(this.ownInvite).sequence;
  }

  invite(target: string, headers: readonly HeaderEntry[]): SipRequest {
    const allHeaders = [...inviteHeaders(this.focus, this.ids), ...headers];
    this.ownInvite = { ...initialRequest(this.ids, 'INVITE', pathFrom(this.focus), allHeaders), uri: target };
    return this.ownInvite;
  }

  reoffer(method: 'INVITE' | 'UPDATE', ...more: HeaderEntry[]): SipRequest {
    const headers = method === 'INVITE' ? inviteHeaders(this.focus, this.ids) : [contactOf(this.focus)];
    return this.dialog.request(method, [...headers, ...more]);
  }

  prack(provisional: SipResponse): SipRequest {
    const rack = formatRAck({
      responseSequence: Number(header(provisional, 'RSeq')),
      ...cseqOf(provisional),
    });
    return this.dialog.request('PRACK', [['RAck', rack]]);
  }

  ack(success: SipResponse): SipRequest {
    return this.dialog.ack(success);
  }

  bye(): SipRequest {
    return this.dialog.request('BYE');
  }

  private get dialog(): ServerDialog {
    if (!this.state) throw new Error('the UE has not answered the INVITE');
    return this.state;
  }
}
