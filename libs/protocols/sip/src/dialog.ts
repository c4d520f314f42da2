import { tryDecode } from '@mcx/wire';
import { MAX_FORWARDS } from './derived-messages';
import { buildHeaders, headerList } from './headers';
import { callIdOf, cseqOf, fromOf, fromTagOf, toOf, toTagOf } from './mandatory';
import type { Header, SipMessage, SipRequest, SipResponse } from './message';
import { formatNameAddr, parseNameAddr } from './name-addr';
import { hasParam, param } from './params';
import { formatSipUri, parseSipUri } from './uri';
import { type CSeq, formatCSeq } from './values';

/** The state of RFC 3261 section 12. A tag that the peer left out is empty. */
export interface Dialog {
  callId: string;
  localTag: string;
  remoteTag: string;
  localUri: string;
  remoteUri: string;
  /** The peer's Contact URI. If it gave no usable one, its address stands in so that the dialog can be ended. */
  remoteTarget: string;
  /** Route values, in the order in which a request carries them. */
  routeSet: string[];
  localSequence?: number;
}

export interface DialogRequestOptions {
  /** One Via value or several, the topmost first. */
  via: string | readonly string[];
  maxForwards?: number;
  headers?: readonly Header[];
  body?: Buffer;
}

/** The dialog of the side that received the request (RFC 3261 12.1.1). */
export function uasDialog(request: SipRequest, response: SipResponse): Dialog {
  return {
    callId: callIdOf(request),
    localTag: toTagOf(response) ?? '',
    remoteTag: fromTagOf(request) ?? '',
    localUri: toOf(request).uri,
    remoteUri: fromOf(request).uri,
    remoteTarget: contactUri(request) ?? fromOf(request).uri,
    routeSet: headerList(request, 'Record-Route'),
  };
}

/** The dialog of the side that sent the request (RFC 3261 12.1.2). */
export function uacDialog(request: SipRequest, response: SipResponse): Dialog {
  return {
    callId: callIdOf(request),
    localTag: fromTagOf(request) ?? '',
    remoteTag: toTagOf(response) ?? '',
    localUri: fromOf(request).uri,
    remoteUri: toOf(request).uri,
    remoteTarget: contactUri(response) ?? request.uri,
    routeSet: headerList(response, 'Record-Route').reverse(),
    localSequence: cseqOf(request).sequence,
  };
}

/** Whether a message received from the peer belongs to the dialog. */
export function inDialog(dialog: Dialog, received: SipMessage): boolean {
  const tags = [fromTagOf(received) ?? '', toTagOf(received) ?? ''];
  const [remoteTag, localTag] = received.kind === 'request' ? tags : tags.reverse();
  return (
    callIdOf(received) === dialog.callId && localTag === dialog.localTag && remoteTag === dialog.remoteTag
  );
}

/** Takes the Contact of a target refresh request, or of the 2xx to one (RFC 3261 12.2). */
export const refreshTarget = (dialog: Dialog, received: SipMessage): Dialog => ({
  ...dialog,
  remoteTarget: contactUri(received) ?? dialog.remoteTarget,
});

/** The next request in a dialog (RFC 3261 12.2.1.1), and the dialog with its number used up. */
export function nextRequest(
  dialog: Dialog,
  method: string,
  options: DialogRequestOptions,
): { dialog: Dialog; request: SipRequest } {
  const sequence = (dialog.localSequence ?? 0) + 1;
  return {
    dialog: { ...dialog, localSequence: sequence },
    request: build(dialog, { sequence, method }, options),
  };
}

/** The ACK of a 2xx to an INVITE (RFC 3261 13.2.2.4). Its Via needs a new branch. */
export const ackOfSuccess = (
  dialog: Dialog,
  response: SipResponse,
  options: DialogRequestOptions,
): SipRequest => build(dialog, { sequence: cseqOf(response).sequence, method: 'ACK' }, options);

function build(dialog: Dialog, cseq: CSeq, options: DialogRequestOptions): SipRequest {
  const { via, maxForwards = MAX_FORWARDS, headers = [], body = Buffer.alloc(0) } = options;
  const { uri, routes } = routing(dialog);
  const own = buildHeaders([
    ['Via', via],
    ['Max-Forwards', maxForwards],
    ['Route', routes],
    ['From', party(dialog.localUri, dialog.localTag)],
    ['To', party(dialog.remoteUri, dialog.remoteTag)],
    ['Call-ID', dialog.callId],
    ['CSeq', formatCSeq(cseq)],
  ]);
  return { kind: 'request', method: cseq.method, uri, headers: [...own, ...headers], body };
}

/** A first route without `lr` is a strict router: it becomes the Request-URI and the target goes last. */
function routing({ routeSet, remoteTarget }: Dialog): { uri: string; routes: string[] } {
  const [first = '', ...others] = routeSet;
  const router = tryDecode(() => parseSipUri(parseNameAddr(first).uri)).value;
  if (!router || hasParam(router, 'lr')) return { uri: remoteTarget, routes: routeSet };
  const params = router.params.filter(({ name }) => name.toLowerCase() !== 'method');
  return { uri: formatSipUri({ ...router, params, headers: [] }), routes: [...others, `<${remoteTarget}>`] };
}

const party = (uri: string, tag: string): string =>
  formatNameAddr({ uri, params: tag ? [param('tag', tag)] : [] });

const contactUri = (message: SipMessage): string | undefined =>
  tryDecode(() => parseNameAddr(headerList(message, 'Contact')[0] ?? '')).value?.uri;
