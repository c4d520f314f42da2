import { FeatureTag, Icsi } from '@mcx/bodies';
import {
  absent,
  equals,
  equalsIgnoringCase,
  expect,
  fieldAt,
  has,
  only,
  presentIf,
  type Rule,
  satisfies,
  type Shape,
  single,
  type Template,
} from '@mcx/engine';

import { multipart, noBody } from '../bodies/body';
import { entriesOf, resourceListsOf } from '../bodies/documents';
import { sdpOffer } from '../bodies/sdp';
import type { Context } from '../context';
import { quirk } from '../standing';
import { uri } from '../values';
import { callInfo, noAnswerMode, type OutgoingCall, resourcePriority } from './call';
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

/** Starts a call to group A. Whether it holds an SDP offer depends on the case. */
export function callRefer(context: Context, call: OutgoingCall, withOffer: boolean | undefined): Template {
  const group = context.ids.groups.A;
  const listId = fieldAt(context.fields, 'resource-lists', 'Content-ID')?.value;
  const namesList = (value: string): boolean =>
    [`cid:${listId}`, `cid:${encodeURIComponent(listId ?? '')}`].includes(value);
  const offer = sdpOffer(context, {
    floorControl: true,
    preEstablished: true,
    first: false,
    implicitRequest: call.implicitFloor,
  });
  const request = has(
    {
      'Accept-Contact': acceptContact(Icsi.mcptt, FeatureTag.mcptt),
      ...noAnswerMode,
      ...multipart({ 'mcptt-info': callInfo(context, call), sdp: presentIf(withOffer, offer) }),
    },
    uri(group && (/^sips?:/.test(group) ? group : `sip:${group}`)),
  );
  const sealed = context.partialHistory && !fieldAt(context.fields, 'referred');
  return expect(SOURCE, {
    ...referHeaders(context, includes('multiple-refer')),
    ...(!call.broadcast && resourcePriority(call)),
    'Refer-To': referTo(satisfies(`cid:${listId ?? '<Content-ID of the resource-lists part>'}`, namesList)),
    ...multipart({ 'resource-lists': resourceListsOf('5.5.2.12-2', entriesOf(undefined)) }),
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
