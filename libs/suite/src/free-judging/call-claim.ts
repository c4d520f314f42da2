// What a message says about the call that it belongs to.
import type { CallKind, SessionType } from '@mcx/contracts';
import { type Field, fieldAt } from '@mcx/engine';
import type { CallPriority, Commencement } from '@mcx/upper-tester';
import type { OutgoingCall } from '../messages/sip/call';

type Fields = readonly Field[];

const SESSION_TYPES: readonly SessionType[] = ['prearranged', 'chat', 'private', 'ambient-listening'];

/** Legal (TS 24.379 F.1.3), but without a template. */
const OTHER_SESSION_TYPES = ['first-to-answer', 'adhoc'];

export const infoParameter = (fields: Fields, ...path: string[]): Field | undefined =>
  fieldAt(fields, 'mcptt-info', 'mcpttinfo', 'mcptt-Params', ...path);

const isTrue = (field: Field | undefined): boolean => field?.value === 'true' || field?.value === '1';

/** Whether a message belongs to MCPTT, and not to another IMS service of the same device. */
export const isMcptt = (fields: Fields): boolean =>
  fieldAt(fields, 'mcptt-info') !== undefined ||
  fields.some(
    ({ name, value }) =>
      /^(P-(Preferred|Asserted)-Service|Accept-Contact)$/.test(name) && /mcptt/i.test(value),
  ) ||
  fieldAt(fields, 'sdp', 'application', 'formats')?.value === 'MCPTT';

/** A missing or misspelt session type is taken for the one that fits the body. */
function sessionType(fields: Fields): SessionType | undefined {
  const named = infoParameter(fields, 'session-type')?.value ?? '';
  if (OTHER_SESSION_TYPES.includes(named)) return undefined;
  const fitting = fieldAt(fields, 'resource-lists') ? 'private' : 'prearranged';
  return SESSION_TYPES.find((type) => type === named) ?? fitting;
}

/** An encrypted indicator counts as set if the request has all else that goes with it. */
function priority(fields: Fields): CallPriority {
  const isSet = (name: string, plausible: boolean): boolean =>
    infoParameter(fields, name)?.opaque ? plausible : isTrue(infoParameter(fields, name, 'mcpttBoolean'));
  const prioritised = fieldAt(fields, 'Resource-Priority') !== undefined;
  if (isSet('emergency-ind', prioritised && !!infoParameter(fields, 'alert-ind'))) return 'emergency';
  return isSet('imminentperil-ind', prioritised) ? 'imminentPeril' : 'normal';
}

function commencement(fields: Fields): Commencement | undefined {
  if (fieldAt(fields, 'Priv-Answer-Mode')) return 'forced';
  const mode = fieldAt(fields, 'Answer-Mode')?.value.toLowerCase();
  if (mode === undefined) return undefined;
  return mode === 'manual' ? 'manual' : 'automatic';
}

/** The call that an INVITE, or the request within a REFER, asks for. Undefined for one without a template. */
export function claimedCall(fields: Fields, type = sessionType(fields)): OutgoingCall | undefined {
  if (!type) return undefined;
  const initiation = infoParameter(fields, 'anyExt', 'ambient-listening-type')?.value;
  return {
    type,
    priority: priority(fields),
    broadcast: isTrue(infoParameter(fields, 'broadcast-ind')),
    commencement: commencement(fields),
    floorControl: undefined,
    implicitFloor: undefined,
    temporaryGroup: !!infoParameter(fields, 'associated-group-id'),
    functionalAlias: !!infoParameter(fields, 'anyExt', 'functional-alias-URI'),
    ...(type === 'ambient-listening' && { initiation: initiation === 'local-init' ? 'local' : 'remote' }),
  };
}

/** What a Floor Indicator must say in this call. Undefined if that is encrypted, or is two things at once. */
export function claimedKind(fields: Fields): CallKind | undefined {
  const hidden = ['emergency-ind', 'imminentperil-ind'].some((name) => infoParameter(fields, name)?.opaque);
  if (hidden || !infoParameter(fields)) return undefined;
  const raised = priority(fields);
  if (!isTrue(infoParameter(fields, 'broadcast-ind'))) return raised;
  return raised === 'normal' ? 'broadcast' : undefined;
}

/** SDP alone, and no sign that it is meant for a call. */
export const claimsSession = (fields: Fields): boolean =>
  fieldAt(fields, 'Content-Type')?.value.toLowerCase() === 'application/sdp' &&
  !fieldAt(fields, 'Answer-Mode');
