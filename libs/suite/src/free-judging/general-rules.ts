// For legal SIP that has no template of its own.
import { expect, has, optional, present, type Shape, type Template } from '@mcx/engine';
import { type SipRequest, toTagOf } from '@mcx/sip';
import type { Context } from '../messages/context';
import { requestHeaders } from '../messages/sip/headers';
import { ok } from '../messages/sip/responses';
import { dialogRequest } from '../messages/sip/routing';

/** Any other header or part only has to be well-formed. */
const general = (source: string, fields: Shape): Template => expect(source, fields, optional());

/** For a request outside a dialog, and for those that belong to an INVITE's transaction. */
export const standaloneRequest = (context: Context): Template =>
  general('RFC 3261 8.1.1', {
    ...requestHeaders(context),
    From: has({ tag: present('RFC 3261 8.1.1.3') }),
  });

export const generalRequest = (context: Context, request: SipRequest): Template =>
  toTagOf(request) === undefined || request.method === 'CANCEL'
    ? standaloneRequest(context)
    : general('RFC 3261 12.2.1.1', dialogRequest(context, request.method));

export const generalResponse = (context: Context): Template =>
  general('RFC 3261 8.2.6', { ...ok(context).fields, Status: undefined, 'Content-Type': optional() });
