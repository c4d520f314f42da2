import { Icsi } from '@mcx/bodies';
import { equals, expect, optional, type Shape, type Template } from '@mcx/engine';
import { multipart } from '../bodies/body';
import { affiliationCommand, resourceLists } from '../bodies/documents';
import { infoElements, mcpttInfo, targetUserInfo } from '../bodies/info';
import type { Context } from '../context';
import { truth } from '../values';
import { acceptContact, accessNetworkInfo, preferredService } from './headers';
import { initialRequest } from './routing';

/** The approved suite does not look for the security headers in a MESSAGE. */
export const message = (
  context: Context,
  body: Shape,
  icsi: string = Icsi.mcptt,
  ...tags: string[]
): Template =>
  expect('TS 37.579-1 table 5.5.2.7.1-1', {
    ...initialRequest(context, context.ids.serverPsi),
    ...accessNetworkInfo(context),
    ...preferredService(context, icsi),
    'Accept-Contact': acceptContact(icsi, ...tags),
    ...multipart(body),
  });

/** Asks user B to affiliate to group A. */
export const negotiatedAffiliation = (context: Context): Template =>
  message(context, {
    'mcptt-info': targetUserInfo(context, context.ids.users.B),
    'affiliation-command': affiliationCommand(context.ids.groups.A),
  });

function remoteGroupCall(context: Context, extensions: Shape): Template {
  const { users, groups } = context.ids;
  const { uri } = infoElements('mcptt', context);
  const parameters = { 'mcptt-request-uri': uri(groups.A), 'mcptt-calling-user-id': optional(uri(users.A)) };
  return message(context, {
    'mcptt-info': mcpttInfo(context, parameters, extensions),
    'resource-lists': resourceLists(users.B),
  });
}

export const remoteGroupCallRequest = (context: Context, notifyUser: boolean | undefined): Template =>
  remoteGroupCall(context, {
    'request-type': equals('remotely-initiated-group-call-request', 'TS 24.379 10.1.5.2.1'),
    'notify-remote-user': truth(notifyUser),
  });

export const remoteGroupCallResponse = (context: Context): Template =>
  remoteGroupCall(context, {
    'response-type': equals('remotely-initiated-group-call-response', 'TS 24.379 10.1.5.2.2'),
    'remotely-initiated-call-outcome': equals('success', 'TS 24.379 10.1.5.2.2'),
  });
