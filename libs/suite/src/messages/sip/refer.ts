import { FeatureTag, Icsi } from '@mcx/bodies';
import {
  absent,
  equals,
  equalsIgnoringCase,
  expect,
  fieldAt,
  has,
  matches,
  only,
  presentIf,
  type Rule,
  satisfies,
  type Shape,
  single,
  type Template,
} from '@mcx/engine';

import { multipart, noBody } from '../bodies/body';
import { emergencyLocationReport, entriesOf, resourceListsOf } from '../bodies/documents';
import { sdpOffer } from '../bodies/sdp';
import type { Context } from '../context';
import { quirk, waivable } from '../standing';
import { uri } from '../values';
import {
  answerMode,
  callInfo,
  isGroupCall,
  noAnswerMode,
  type OutgoingCall,
  raisesAlert,
  resourcePriority,
} from './call';
import {
  acceptContact,
  accessNetworkInfo,
  contact,
  includes,
  mcpttTags,
  preferredService,
  requireSecAgree,
  securityHeaders,
} from './headers';
import { initialRequest } from './routing';

const SOURCE = 'TS 37.579-1 table 5.5.2.12-1';

/** A REFER is sent outside the dialog of the pre-established session, which it names. */
function referHeaders(context: Context, multipleRefer: Rule): Shape {
  const { session, ids } = context;
  const untagged = quirk('target-dialog-without-tags', absent());
  return {
    ...initialRequest(
      context,
      session?.network.contact ?? ids.preEstablishedSession,
      session?.network.uri ?? ids.serverPsi,
    ),
    Contact: contact(context, mcpttTags),
    ...securityHeaders(context),
    ...accessNetworkInfo(context),
    ...preferredService(context, Icsi.mcptt),
    Require: [requireSecAgree, multipleRefer],
    Supported: includes('norefersub'),
    'Refer-Sub': equalsIgnoringCase('false'),
    'Target-Dialog': { ...has({}, equals(session?.callId)), others: untagged },
  };
}

const referTo = (target: Rule): Rule => single(only({ 'display-name': undefined, uri: target }));

/** TS 24.379 11.1.1.2.2.1 writes "Automatic" for the "Auto" of RFC 5373. */
function referredAnswerMode(call: OutgoingCall): Shape {
  if (isGroupCall(call)) return noAnswerMode;
  const automatic = matches(/^auto(matic)?$/i, 'Auto or Automatic', 'TS 24.379 11.1.1.2.2.1');
  return { ...answerMode(call), ...(call.commencement === 'automatic' && { 'Answer-Mode': automatic }) };
}

/** Starts a call to group A or user B. Whether it holds an SDP offer depends on the case. */
export function callRefer(context: Context, call: OutgoingCall, withOffer: boolean | undefined): Template {
  const group = isGroupCall(call);
  const target = group ? context.ids.groups.A : context.ids.users.B;
  const referred = fieldAt(context.fields, 'referred');
  // TS 24.379 6.2.8.1.1 leaves open which of the two bodies has the report.
  const location = waivable('location', presentIf(raisesAlert(context, call), emergencyLocationReport));
  const locationOutside = fieldAt(context.fields, 'location-info') !== undefined;
  const listId = fieldAt(context.fields, 'resource-lists', 'Content-ID')?.value;
  const namesList = (value: string): boolean =>
    [`cid:${listId}`, `cid:${encodeURIComponent(listId ?? '')}`].includes(value);
  const offer = sdpOffer(
    { ...context, fields: referred?.children ?? [] },
    {
      floorControl: group || call.floorControl,
      privateCallKey: !group,
      preEstablished: true,
      first: false,
      implicitRequest: call.implicitFloor,
    },
  );
  const request = has(
    {
      'Accept-Contact': group && acceptContact(Icsi.mcptt, FeatureTag.mcptt),
      ...referredAnswerMode(call),
      ...multipart({
        'mcptt-info': callInfo(context, call),
        sdp: presentIf(withOffer, offer),
        ...(!locationOutside && { 'location-info': location }),
      }),
    },
    uri(target && (/^sips?:/.test(target) ? target : `sip:${target}`)),
  );
  const sealed = context.partialHistory && !referred;
  return expect(SOURCE, {
    ...referHeaders(context, includes('multiple-refer')),
    ...(!call.broadcast && resourcePriority(call)),
    'Refer-To': referTo(satisfies(`cid:${listId ?? '<Content-ID of the resource-lists part>'}`, namesList)),
    ...multipart({
      'resource-lists': resourceListsOf('5.5.2.12-2', entriesOf(undefined)),
      ...(locationOutside && { 'location-info': !sealed && location }),
    }),
    referred: !sealed && single(request),
  });
}

/** Ends the call and keeps the session. */
export function releaseRefer(context: Context): Template {
  const session = context.session?.network.contact ?? context.ids.preEstablishedSession;
  return expect(SOURCE, {
    ...referHeaders(context, quirk('multiple-refer-in-release', includes('multiple-refer'))),
    'Refer-To': referTo(has({ method: equals('BYE') }, uri(session && `${session};method=BYE`))),
    ...noBody,
  });
}
