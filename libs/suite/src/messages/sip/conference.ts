import { Icsi, MediaType } from '@mcx/bodies';
import { equals, expect, optional, type Template } from '@mcx/engine';
import { MAX_EXPIRES } from '@mcx/parameters';
import { multipart } from '../bodies/body';
import { infoElements, mcpttInfo } from '../bodies/info';
import type { Context } from '../context';
import { eventHeaders } from './events';
import { acceptContact, accessNetworkInfo, contact, event, includes, securityHeaders } from './headers';
import { dialogRequest, initialRequest } from './routing';

/** To the session identity of a call to group A. */
export function conferenceSubscribe(context: Context, sessionIdentity: string | undefined): Template {
  const { users, groups } = context.ids;
  const { uri, clientId } = infoElements('mcptt', context);
  const info = mcpttInfo(context, {
    'mcptt-request-uri': uri(groups.A),
    'mcptt-calling-user-id': optional(uri(users.A)),
    'mcptt-client-id': optional(clientId),
  });
  return expect('TS 24.379 10.1.3.2', {
    ...initialRequest(context, sessionIdentity),
    ...eventHeaders(context, 'conference'),
    'Accept-Contact': acceptContact(Icsi.mcptt),
    Accept: includes(MediaType.conferenceInfo),
    Expires: equals(MAX_EXPIRES),
    Contact: contact(context, {}),
    ...multipart({ 'mcptt-info': info }),
  });
}

/** TS 24.379 10.1.3.2 leaves this to RFC 6665, so the body and the service headers are free. */
export const conferenceUnsubscribe = (context: Context): Template =>
  expect('RFC 6665 4.1.2.3', {
    ...dialogRequest(context, 'SUBSCRIBE'),
    ...securityHeaders(context),
    ...accessNetworkInfo(context),
    Event: event('conference'),
    Expires: equals(0),
    Contact: contact(context, {}),
  });
