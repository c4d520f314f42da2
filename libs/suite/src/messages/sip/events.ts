import { Icsi, MediaType } from '@mcx/bodies';
import { absent, equals, expect, matches, optional, type Rule, type Shape, type Template } from '@mcx/engine';
import { MAX_EXPIRES } from '@mcx/parameters';
import { multipart } from '../bodies/body';
import { affiliationPresence, aliasPresence, pocSettings, resourceListsOf } from '../bodies/documents';
import { infoElements, mcpttInfo, serviceInfo, targetUserInfo, validToken } from '../bodies/info';
import { cskUpload } from '../bodies/mikey';
import type { Context } from '../context';
import { quirk } from '../standing';
import {
  acceptsOnly,
  accessNetworkInfo,
  contact,
  event,
  icsiTag,
  preferredService,
  securityHeaders,
} from './headers';
import { dialogRequest, initialRequest } from './routing';

const PUBLISH = 'TS 37.579-1 table 5.5.2.11-1';
const SUBSCRIBE = 'TS 37.579-1 table 5.5.2.14-1';

export const eventHeaders = (context: Context, name: string, icsi: string = Icsi.mcptt): Shape => ({
  ...securityHeaders(context),
  ...accessNetworkInfo(context),
  ...preferredService(context, icsi),
  Event: event(name),
});

const expires = (active: boolean): Rule => equals(active ? MAX_EXPIRES : 0);

/** It carries the service authorisation unless the REGISTER did. */
export function settingsPublish(context: Context, authorises: boolean): Template {
  const { service, ids } = context;
  const { accessToken, clientId, uri } = infoElements(service, context);
  const identification = authorises ? { 'access-token': accessToken } : { 'request-uri': uri(ids.users.A) };
  return expect(PUBLISH, {
    ...initialRequest(context, ids.serverPsi),
    ...eventHeaders(context, 'poc-settings', Icsi[service]),
    Expires: expires(true),
    ...multipart({
      ...serviceInfo(context, { ...identification, 'client-id': clientId }),
      'poc-settings': pocSettings,
      mikey: authorises && cskUpload(context, ids.serverPsi),
    }),
    ...validToken,
  });
}

/** To the CMS or the GMS. It names the MCPTT service and has an mcptt-info body for MCData too. */
export function documentSubscribe(context: Context, server: string | undefined, entries: Rule): Template {
  const target = server && `sip:${server}`;
  const { accessToken, clientId } = infoElements('mcptt', context);
  const authorisation = {
    'mcptt-info': mcpttInfo(context, {
      'mcptt-access-token': accessToken,
      'mcptt-client-id': optional(clientId),
    }),
    mikey: cskUpload(context, target),
  };
  return expect(SUBSCRIBE, {
    ...(context.dialog ? dialogRequest(context, 'SUBSCRIBE') : initialRequest(context, target)),
    ...eventHeaders(context, 'xcap-diff'),
    Accept: acceptsOnly(MediaType.xcapDiff),
    Expires: matches(/^\d+$/, 'a number of seconds'),
    Contact: contact(context, icsiTag(Icsi.mcptt)),
    ...multipart({
      'resource-lists': resourceListsOf('5.5.3.3.1A-1', entries),
      ...(!context.dialog && authorisation),
    }),
    ...validToken,
  });
}

export interface PresenceSubscription {
  readonly topic: 'affiliation' | 'aliases';
  readonly user: string | undefined;
  /** False ends the subscription, within its dialog. */
  readonly active: boolean;
}

export function presenceSubscribe(context: Context, { topic, user, active }: PresenceSubscription): Template {
  const extensions =
    topic === 'aliases' ? { 'request-type': equals('functional-alias-status-determination') } : {};
  return expect(SUBSCRIBE, {
    ...(active && !context.dialog
      ? initialRequest(context, context.ids.serverPsi)
      : dialogRequest(context, 'SUBSCRIBE')),
    ...eventHeaders(context, 'presence'),
    Accept: acceptsOnly(MediaType.pidf),
    Expires: expires(active),
    Contact: contact(context, {}),
    ...multipart({
      'mcptt-info': targetUserInfo(context, user, extensions),
      'simple-filter': quirk('filter-forbidden', absent()),
    }),
  });
}

const presencePublish = (context: Context, user: string | undefined, active: boolean, pidf: Rule): Template =>
  expect(PUBLISH, {
    ...initialRequest(context, context.ids.serverPsi),
    ...eventHeaders(context, 'presence'),
    Accept: quirk('accept-in-publish', acceptsOnly(MediaType.pidf)),
    Expires: expires(active),
    ...multipart({ 'mcptt-info': targetUserInfo(context, user), pidf }),
  });

/** Affiliates a user to group A, or withdraws the affiliation. The user is not known in a capture. */
export function affiliationPublish(
  context: Context,
  target: 'A' | 'B' | undefined,
  affiliate: boolean,
): Template {
  const user = target && context.ids.users[target];
  const clientId = target && { A: context.clientId, B: context.parameters.px_MCX_Client_B_ID }[target];
  return presencePublish(
    context,
    user,
    affiliate,
    affiliationPresence({ user, clientId }, context.ids.groups.A, affiliate),
  );
}

export function aliasPublish(context: Context, activate: boolean): Template {
  const { ids, clientId } = context;
  return presencePublish(
    context,
    ids.users.A,
    activate,
    aliasPresence({ user: ids.users.A, clientId }, ids.functionalAlias),
  );
}

/** Every IMS client sends this, but the approved suite makes no allowance for it. */
export const regEventSubscribe = (): Template =>
  expect('TS 37.579-1 table 5.3.2.4.1-1', {
    Event: quirk('no-reg-event-subscription', { ...absent(), expected: 'no subscription to the reg event' }),
  });
