import { audioSection, floorControlSection, floorParameters, mediaDirection } from '@mcx/bodies';
import {
  absent,
  cite,
  equals,
  equalsIgnoringCase,
  expect,
  fieldAt,
  has,
  only,
  optional,
  present,
  type Rule,
  type Shape,
  single,
  type Template,
} from '@mcx/engine';
import { fromOf, fromTagOf, header, headerList, parseVia, toOf, toTagOf } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';
import { multipart, noBody, sdpOnly } from '../bodies/body';
import { infoElements, mcpttInfo } from '../bodies/info';
import { sdpAnswer } from '../bodies/sdp';
import type { Context } from '../context';
import { quirk } from '../standing';
import { host } from '../values';
import { contact, includes, mcpttTags, nameAddress } from './headers';
import { sessionTags } from './invite';
import { routeSet } from './routing';

const COPIED = 'RFC 3261 8.2.6.2';
const OK_SOURCE = 'TS 37.579-1 table 5.5.2.17.1.1-1';

/** What a response takes over from its request. */
function responseHeaders({ request: sent, dialog, partialHistory }: Context, status: number): Shape {
  const Status = equals(status);
  if (!sent)
    return { Status, CSeq: !partialHistory && { ...absent(COPIED), expected: 'that of a pending request' } };
  const { message: request, transit } = sent;
  const hops = headerList(request, 'Via').map((via, index) => [
    index + 1,
    has({ host: host(tryDecode(() => parseVia(via)).value?.host) }),
  ]);
  const toTag = equals(toTagOf(request) ?? dialog?.ue.tag);
  return {
    Status,
    transport: equals(transit.transport.toUpperCase(), 'RFC 3261 18.2.2'),
    Via: cite(COPIED, only(Object.fromEntries(hops) as Shape)),
    From: cite(COPIED, nameAddress(fromOf(request).uri, equals(fromTagOf(request)))),
    To: cite(COPIED, nameAddress(toOf(request).uri, status === 100 ? optional(toTag) : toTag)),
  };
}

const recordRoute = ({ request }: Context): Rule | undefined =>
  request && cite('RFC 3261 12.1.1', routeSet(headerList(request.message, 'Record-Route')));

export const trying = (context: Context): Template =>
  expect('TS 37.579-1 table 5.5.2.16.1-1', responseHeaders(context, 100));

/** The 200 to a BYE, PRACK, MESSAGE or NOTIFY. */
export const ok = (context: Context): Template =>
  expect(OK_SOURCE, { ...responseHeaders(context, 200), ...noBody });

export function provisional(context: Context, status: 180 | 183): Template {
  const reliable = fieldAt(context.fields, 'Require', '100rel') !== undefined;
  const previous = context.dialog?.responseSequence;
  return expect(`TS 37.579-1 table ${status === 180 ? '5.5.2.16.2.1-1' : '5.5.2.16.3.1-1'}`, {
    ...responseHeaders(context, status),
    'Record-Route': recordRoute(context),
    Contact: contact(context, mcpttTags),
    Supported: includes('norefersub'),
    RSeq: reliable && equals(previous === undefined ? undefined : previous + 1, 'RFC 3262 3'),
    'P-Answer-State': status === 183 && optional(equalsIgnoringCase('unconfirmed')),
  });
}

export const declined = (context: Context): Template =>
  expect('TS 37.579-1 table 5.5.2.19.4-1', {
    ...responseHeaders(context, 480),
    Warning: single(has({ code: equals(399), text: equals('110 user declined the call invitation') })),
  });

const answerDirections = {
  sendonly: 'recvonly',
  recvonly: 'sendonly',
  sendrecv: undefined,
  inactive: undefined,
} as const;

/** The answer mirrors the network's offer. */
function answerTo(context: Context, preEstablished: boolean): Rule {
  const offer = context.request?.offer;
  const [audio, floor] = offer ? [audioSection(offer), floorControlSection(offer)] : [];
  const turnedOff = preEstablished && floor && floorParameters(floor.lines).noFloorControl;
  return sdpAnswer(context, {
    preEstablished,
    floorControl: offer && floor !== undefined && !turnedOff,
    offeredPriority: floor && floorParameters(floor.lines).priority,
    direction: offer && audio && answerDirections[mediaDirection(offer, audio)],
  });
}

function sessionTimer({ request }: Context): Rule {
  const offered = request && header(request.message, 'Session-Expires')?.split(';')[0]?.trim();
  return has({ refresher: equalsIgnoringCase('uas') }, equals(offered));
}

const acceptance = (context: Context, tags: Shape): Shape => ({
  ...responseHeaders(context, 200),
  'Record-Route': recordRoute(context),
  Contact: contact(context, tags),
  Require: cite('TS 24.379 6.2.3.1.1', includes('timer')),
  'Session-Expires': cite('TS 24.379 6.2.3.1.1', sessionTimer(context)),
});

/** The 200 to the INVITE or re-INVITE of a call. Its indicators stay off even in a priority call. */
export function callAccepted(context: Context, group: boolean, preEstablished = false): Template {
  const user = optional(infoElements('mcptt', context).uri(context.ids.users.A));
  const info = mcpttInfo(context, { 'mcptt-calling-user-id': user, 'mcptt-called-party-id': user });
  const sdp = answerTo(context, preEstablished);
  const hasInfo = fieldAt(context.fields, 'mcptt-info') !== undefined;
  return expect(OK_SOURCE, {
    ...acceptance(context, mcpttTags),
    'P-Answer-State': group && optional(equalsIgnoringCase('confirmed')),
    ...(hasInfo && multipart({})),
    sdp,
    'mcptt-info': [quirk('info-in-answer', present()), optional(info)],
  });
}

/** The 200 to the re-INVITE or UPDATE of a pre-established session. */
export const sessionAccepted = (context: Context, method: 'INVITE' | 'UPDATE'): Template =>
  expect(OK_SOURCE, {
    ...acceptance(context, sessionTags),
    ...(method === 'UPDATE' && { 'Record-Route': absent(), 'Session-Expires': undefined }),
    ...sdpOnly(answerTo(context, true)),
  });
