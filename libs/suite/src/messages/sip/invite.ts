import { FeatureTag, Icsi, MediaType } from '@mcx/bodies';
import { expect, has, present, presentIf, type Shape, type Template } from '@mcx/engine';
import { multipart, noBody, sdpOnly } from '../bodies/body';
import { emergencyLocationReport, resourceLists } from '../bodies/documents';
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
  acceptsOnly,
  accessNetworkInfo,
  audioTag,
  contact,
  includes,
  mcpttTags,
  preferredService,
  securityHeaders,
} from './headers';
import { dialogRequest, initialRequest } from './routing';

const INVITE = 'TS 37.579-1 table 5.5.2.5.1-1';

export const sessionTags: Shape = { [FeatureTag.mcptt]: present(), ...audioTag };

const inviteHeaders = (context: Context, reinvite: boolean, tags: Shape, ...accepted: string[]): Shape => ({
  ...(reinvite ? dialogRequest(context, 'INVITE') : initialRequest(context, context.ids.serverPsi)),
  Contact: contact(context, tags),
  ...securityHeaders(context),
  ...accessNetworkInfo(context),
  Supported: quirk('session-timer-required', includes('timer')),
  'Session-Expires': quirk('session-timer-required', present()),
  Accept: quirk('accept-in-invite', acceptsOnly(...accepted)),
  'Accept-Contact': acceptContact(Icsi.mcptt, FeatureTag.mcptt),
  ...preferredService(context, Icsi.mcptt),
});

/** The INVITE that starts a call, or the re-INVITE that changes its priority. */
export function callInvite(context: Context, call: OutgoingCall, reinvite = false): Template {
  const group = isGroupCall(call);
  const offer = sdpOffer(context, {
    floorControl: call.floorControl,
    implicitRequest: call.implicitFloor,
    first: !reinvite,
    direction: call.initiation && (call.initiation === 'remote' ? 'recvonly' : 'sendonly'),
    privateCallKey: !group,
  });
  return expect(INVITE, {
    ...inviteHeaders(context, reinvite, mcpttTags, MediaType.sdp, MediaType.mcpttInfo),
    ...(reinvite ? noAnswerMode : answerMode(call)),
    ...resourcePriority(call),
    ...multipart({
      sdp: offer,
      'mcptt-info': callInfo(context, call),
      'resource-lists': presentIf(!group, resourceLists(context.ids.users.B)),
      'location-info': waivable('location', presentIf(raisesAlert(context, call), emergencyLocationReport)),
    }),
  });
}

const sessionOffer = (context: Context, first: boolean, implicitRequest: boolean | undefined): Shape =>
  sdpOnly(sdpOffer(context, { floorControl: true, preEstablished: true, first, implicitRequest }));

/** The INVITE that creates a pre-established session, or the re-INVITE that modifies it. */
export const sessionInvite = (
  context: Context,
  implicitRequest: boolean | undefined,
  reinvite = false,
): Template =>
  expect(INVITE, {
    ...inviteHeaders(context, reinvite, sessionTags, MediaType.sdp),
    ...noAnswerMode,
    ...sessionOffer(context, !reinvite, implicitRequest),
  });

const securedInDialog = (context: Context, method: string): Shape => ({
  ...dialogRequest(context, method),
  ...securityHeaders(context),
  ...accessNetworkInfo(context),
});

export const sessionUpdate = (context: Context, implicitRequest: boolean | undefined): Template =>
  expect('TS 37.579-1 table 5.5.2.15.1-1', {
    ...securedInDialog(context, 'UPDATE'),
    Contact: has({ uri: uri(context.dialog?.ue.contact), ...sessionTags }),
    ...sessionOffer(context, false, implicitRequest),
  });

export const ack = (context: Context): Template =>
  expect('TS 37.579-1 table 5.5.2.1.1-1', { ...dialogRequest(context, 'ACK'), ...noBody });

export const bye = (context: Context): Template =>
  expect('TS 37.579-1 table 5.5.2.2.1-1', securedInDialog(context, 'BYE'));
