// The messages of calls and pre-established sessions. Undefined is a legal message without a template.
import { fieldAt, type Template } from '@mcx/engine';
import { cseqOf, type SipResponse } from '@mcx/sip';
import type { Context } from '../messages/context';
import { isGroupCall } from '../messages/sip/call';
import { callInvite, sessionInvite, sessionUpdate } from '../messages/sip/invite';
import { callRefer, releaseRefer } from '../messages/sip/refer';
import { callAccepted, declined, ok, provisional, sessionAccepted, trying } from '../messages/sip/responses';
import { claimedCall, claimsSession, isMcptt } from './call-claim';
import type { TrackedCall } from './call-tracker';

const WITHOUT_BODY = ['BYE', 'PRACK', 'MESSAGE', 'NOTIFY'];

/** If its first INVITE was not seen, a pre-established session shows by its ICE candidates. */
const onSession = ({ fields }: Context, tracked: TrackedCall | undefined): boolean =>
  tracked?.preEstablished ??
  (isMcptt(fields) && claimsSession(fields) && fieldAt(fields, 'sdp', 'audio', 'a=candidate') !== undefined);

export function inviteTemplate(context: Context, tracked: TrackedCall | undefined): Template | undefined {
  const { fields } = context;
  const reinvite = fieldAt(fields, 'To', 'tag') !== undefined;
  if (onSession(context, tracked)) return sessionInvite(context, undefined, reinvite);
  // Without an info body, a re-INVITE only refreshes the session or changes its media.
  if (reinvite ? !fieldAt(fields, 'mcptt-info') : !isMcptt(fields)) return undefined;
  const call = claimedCall(fields, tracked?.type);
  return call && callInvite(context, call, reinvite);
}

export const updateTemplate = (context: Context, tracked: TrackedCall | undefined): Template | undefined =>
  onSession(context, tracked) && fieldAt(context.fields, 'sdp')
    ? sessionUpdate(context, undefined)
    : undefined;

export function referTemplate(context: Context): Template | undefined {
  const { fields } = context;
  if (!isMcptt(fields) && !fieldAt(fields, 'Target-Dialog')) return undefined;
  if (!fieldAt(fields, 'Content-Type')) return releaseRefer(context);
  const priorityHeader = fields.filter(({ name }) => name === 'Resource-Priority');
  const call = claimedCall([...priorityHeader, ...(fieldAt(fields, 'referred')?.children ?? [])]);
  return call && call.type !== 'ambient-listening' ? callRefer(context, call, undefined) : undefined;
}

export function responseTemplate(
  context: Context,
  response: SipResponse,
  tracked: TrackedCall | undefined,
): Template | undefined {
  const { fields } = context;
  const { status } = response;
  const { method } = cseqOf(response);
  if (status === 100) return trying(context);
  if (status === 200 && WITHOUT_BODY.includes(method)) return ok(context);
  if (status === 200 && method === 'UPDATE' && onSession(context, tracked) && context.request?.offer)
    return sessionAccepted(context, method);
  if (method !== 'INVITE' || !(tracked ?? isMcptt(fields))) return undefined;
  if (status === 180 || status === 183) return provisional(context, status);
  if (status === 480 && fieldAt(fields, 'Warning', 'text')?.value.startsWith('110')) return declined(context);
  if (status !== 200) return undefined;
  if (onSession(context, tracked)) {
    // A re-INVITE with more than SDP brings a call (TS 24.379 6.3.2.2.6.3).
    const bringsCall = context.request
      ? !context.request.sdpOnly
      : fieldAt(fields, 'mcptt-info') !== undefined;
    return bringsCall ? callAccepted(context, false, true) : sessionAccepted(context, method);
  }
  return callAccepted(context, tracked?.type !== undefined && isGroupCall({ type: tracked.type }));
}
