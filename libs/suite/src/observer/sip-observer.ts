import {
  floorControlSection,
  floorParameters,
  MediaType,
  type OpenedPart,
  parseSdp,
  type Sdp,
} from '@mcx/bodies';
import type { Transit } from '@mcx/contracts';
import {
  callIdOf,
  cseqOf,
  header,
  type SipMessage,
  type SipRequest,
  type SipResponse,
  toTagOf,
} from '@mcx/sip';
import { tryDecode } from '@mcx/wire';
import { child, path } from '@mcx/xml-security';
import { SharedMemory } from '../free-judging/recent-map';
import type { ReceivedSip } from '../views/sip-view';
import {
  afterNetworkRequest,
  afterUeRequest,
  type DialogState,
  newDialog,
  withTargetOf,
} from './dialog-state';
import { afterRegisterResponse, type RegistrationState } from './registration-state';

/** What had passed between UE and network when a message was sent. Whatever was not seen is undefined. */
export interface History {
  readonly registration: RegistrationState;
  readonly dialog?: DialogState;
  /** The dialog of the pre-established session. */
  readonly session?: DialogState;
  /** The request that a response answers. */
  readonly request?: SentRequest;
  /** The one that the UE last authorised with, or else the first that it gave. */
  readonly clientId?: string;
}

export interface SentRequest {
  readonly message: SipRequest;
  readonly transit: Transit;
  readonly offer?: Sdp;
  /** An INVITE with nothing but SDP sets up a pre-established session. */
  readonly sdpOnly: boolean;
}

function transactionKey(message: SipMessage, requestFromUe: boolean): string {
  const { sequence, method } = cseqOf(message);
  return [requestFromUe, callIdOf(message), sequence, method].join(' ');
}

export function sdpOf(parts: readonly OpenedPart[]): Sdp | undefined {
  const part = parts.find(({ type }) => type === MediaType.sdp);
  return part && tryDecode(() => parseSdp(part.bytes)).value;
}

function clientIdOf(parts: readonly OpenedPart[]): string | undefined {
  const ids = parts.flatMap(({ xml }) =>
    ['mcptt', 'mcdata'].map((service) =>
      child(path(xml?.clear, `${service}-Params`, `${service}-client-id`), `${service}String`)?.text.trim(),
    ),
  );
  return ids.find(Boolean);
}

/** Follows one UE's SIP traffic from the outside, so that a run, a capture and a live bench are judged alike. */
export class SipObserver {
  private registration: RegistrationState = {};
  private clientId?: string;
  private mediaCallId = '';
  private sessionCallId = '';
  private readonly dialogs: Map<string, DialogState>;
  private readonly requests: Map<string, SentRequest>;

  constructor(memory = new SharedMemory()) {
    this.dialogs = memory.map('dialogs');
    this.requests = memory.map('requests');
  }

  /** Takes each message once, in either direction, and gives what preceded it. */
  observe({ message, transit, parts, evidence }: ReceivedSip): History {
    const fromUe = transit.direction === 'fromUe';
    const key = transactionKey(message, fromUe === (message.kind === 'request'));
    const dialog = this.dialogs.get(callIdOf(message));
    const request = message.kind === 'response' ? this.requests.get(key) : undefined;
    const history = { ...this.current(), dialog, request };

    if (message.kind === 'request') {
      this.requests.set(key, { message, transit, offer: sdpOf(parts), sdpOnly: parts.length === 1 });
      if (dialog)
        this.keep(
          withTargetOf(
            (fromUe ? afterUeRequest : afterNetworkRequest)(dialog, message),
            message,
            sender(fromUe),
          ),
        );
    } else if (request) {
      this.observeResponse(message, request, fromUe, dialog);
      this.observeAnswer(message, request, fromUe ? request.offer : sdpOf(parts));
    }
    // A client that was reset authorises with a new ID. That is one finding, not one in every message from then on.
    if (fromUe && (this.clientId === undefined || evidence.token))
      this.clientId = clientIdOf(parts) ?? this.clientId;
    return history;
  }

  /** What precedes a message that is not SIP. Its dialog is the one that set up media last. */
  current(): History {
    const { registration, clientId, dialogs } = this;
    return {
      registration,
      clientId,
      dialog: dialogs.get(this.mediaCallId),
      session: dialogs.get(this.sessionCallId),
    };
  }

  private observeAnswer(response: SipResponse, request: SentRequest, networkSdp: Sdp | undefined): void {
    const dialog = this.dialogs.get(callIdOf(response));
    if (!dialog || !networkSdp || response.status !== 200) return;
    this.mediaCallId = dialog.callId;
    if (request.sdpOnly && dialog.originatedByUe) this.sessionCallId = dialog.callId;
    const section = floorControlSection(networkSdp);
    this.keep({ ...dialog, floorSsrc: section && floorParameters(section.lines).floorSsrc });
  }

  private observeResponse(
    response: SipResponse,
    sent: SentRequest,
    fromUe: boolean,
    known?: DialogState,
  ): void {
    const { message: request, transit } = sent;
    if (request.method === 'REGISTER' && !fromUe) {
      this.registration = afterRegisterResponse(this.registration, request, transit, response);
    }
    if (response.status === 100 || response.status >= 300) return;
    // A request within a dialog whose start was not seen does not show its route set, or who began it.
    const opensDialog = ['INVITE', 'SUBSCRIBE'].includes(request.method) && toTagOf(request) === undefined;
    const dialog = known ?? (opensDialog ? newDialog(request, response, !fromUe) : undefined);
    if (!dialog) return;
    const rseq = fromUe ? header(response, 'RSeq') : undefined;
    this.keep({
      ...withTargetOf(dialog, response, sender(fromUe)),
      ...(rseq !== undefined && { responseSequence: Number(rseq) }),
      ...(request.method === 'BYE' && { released: true }),
    });
  }

  private keep(dialog: DialogState): void {
    this.dialogs.set(dialog.callId, dialog);
  }
}

const sender = (fromUe: boolean): 'ue' | 'network' => (fromUe ? 'ue' : 'network');
