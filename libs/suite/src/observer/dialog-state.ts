import {
  callIdOf,
  cseqOf,
  fromOf,
  fromTagOf,
  headerList,
  parseNameAddr,
  type SipMessage,
  type SipRequest,
  type SipResponse,
  toOf,
  topVia,
  toTagOf,
  type Via,
} from '@mcx/sip';
import { tryDecode } from '@mcx/wire';

interface Party {
  readonly uri: string;
  readonly tag?: string;
  readonly contact?: string;
}

/** A dialog as the UE should be keeping it (RFC 3261 12). */
export interface DialogState {
  readonly callId: string;
  readonly ue: Party;
  readonly network: Party;
  readonly routeSet: readonly string[];
  readonly originatedByUe: boolean;
  /** Of the UE's last request, ACK aside. */
  readonly sequence?: number;
  /** The UE's last INVITE. */
  readonly invite?: { readonly sequence: number; readonly via: Via };
  /** Of the UE's last reliable provisional response. */
  readonly responseSequence?: number;
  /** With multiplexing: what the network gave as `mc_floor_ssrc`, for the headers of the UE's floor messages. */
  readonly floorSsrc?: number;
  readonly released?: boolean;
}

export function contactOf(message: SipMessage): string | undefined {
  const [contact] = headerList(message, 'Contact');
  return contact === undefined ? undefined : tryDecode(() => parseNameAddr(contact)).value?.uri;
}

export function newDialog(request: SipRequest, response: SipResponse, originatedByUe: boolean): DialogState {
  const caller = { uri: fromOf(request).uri, tag: fromTagOf(request), contact: contactOf(request) };
  const callee = { uri: toOf(request).uri, tag: toTagOf(response), contact: contactOf(response) };
  const callId = callIdOf(request);
  if (!originatedByUe) {
    return {
      callId,
      originatedByUe,
      ue: callee,
      network: caller,
      routeSet: headerList(request, 'Record-Route'),
    };
  }
  const routeSet = headerList(response, 'Record-Route').reverse();
  return afterUeRequest({ callId, originatedByUe, ue: caller, network: callee, routeSet }, request);
}

export function afterUeRequest(dialog: DialogState, request: SipRequest): DialogState {
  if (request.method === 'ACK' || request.method === 'CANCEL') return dialog;
  const { sequence } = cseqOf(request);
  const invite = request.method === 'INVITE' ? { sequence, via: topVia(request) } : dialog.invite;
  return { ...dialog, sequence, invite };
}

/** Each INVITE transaction numbers its reliable responses afresh (RFC 3262 3). */
export const afterNetworkRequest = (dialog: DialogState, { method }: SipRequest): DialogState =>
  method === 'INVITE' ? { ...dialog, responseSequence: undefined } : dialog;

/** Takes over the sender's Contact, if the message has one. */
export function withTargetOf(
  dialog: DialogState,
  message: SipMessage,
  sender: 'ue' | 'network',
): DialogState {
  return {
    ...dialog,
    [sender]: { ...dialog[sender], contact: contactOf(message) ?? dialog[sender].contact },
  };
}
