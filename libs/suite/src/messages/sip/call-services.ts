// The MESSAGE requests of emergency alerts, call-backs and regroups.
import { CallBackType, FeatureTag, Icsi } from '@mcx/bodies';
import {
  absent,
  cite,
  equals,
  has,
  matches,
  nonEmpty,
  oneOf,
  optional,
  type Rule,
  type Shape,
  single,
  some,
  type Template,
} from '@mcx/engine';
import { URGENCIES, type Urgency } from '@mcx/upper-tester';
import { emergencyLocationReport, resourceLists } from '../bodies/documents';
import { infoElements, mcpttInfo } from '../bodies/info';
import { xmlPart } from '../bodies/protection';
import type { Context } from '../context';
import { waivable } from '../standing';
import { message } from './message';

const CALL_BACK_REQUEST = 'TS 24.379 11.1.5.2.1';
const DATE_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?$/;

/** What the default message lets any request of user A have. */
function sender(context: Context): Shape {
  const { uri, clientId } = infoElements('mcptt', context);
  return {
    'mcptt-calling-user-id': optional(uri(context.ids.users.A)),
    'mcptt-client-id': optional(clientId),
  };
}

/** Raises an alert to group A, or cancels it. */
export function emergencyAlert(context: Context, active: boolean): Template {
  const clause = active ? 'TS 24.379 12.1.1.1' : 'TS 24.379 12.1.1.2';
  const { uri, flag, clientId } = infoElements('mcptt', context);
  return message(context, {
    'mcptt-info': mcpttInfo(context, {
      ...sender(context),
      'mcptt-request-uri': cite(clause, uri(context.ids.groups.A)),
      'alert-ind': cite(clause, flag(active)),
      'mcptt-client-id': cite(clause, clientId),
    }),
    ...(active && { 'location-info': waivable('location', emergencyLocationReport) }),
  });
}

function callBack(context: Context, extensions: Shape): Template {
  const { users } = context.ids;
  const target = optional(infoElements('mcptt', context).uri(users.B));
  return message(context, {
    'mcptt-info': mcpttInfo(context, { ...sender(context), 'mcptt-request-uri': target }, extensions),
    'resource-lists': resourceLists(users.B),
  });
}

export const callBackRequest = (context: Context, urgency: Urgency | undefined): Template =>
  callBack(context, {
    'request-type': equals(CallBackType.request, CALL_BACK_REQUEST),
    'urgency-ind': oneOf(urgency ? [urgency] : URGENCIES, CALL_BACK_REQUEST),
    'time-of-request': matches(DATE_TIME, 'YYYY-MM-DDThh:mm:ss', 'TS 24.379 F.1.3'),
  });

export const callBackCancellation = (context: Context): Template =>
  callBack(context, { 'request-type': equals(CallBackType.cancelRequest, CALL_BACK_REQUEST) });

export const callBackResponse = (context: Context, type: 'response' | 'cancelResponse'): Template =>
  callBack(context, { 'response-type': equals(CallBackType[type], 'TS 24.379 11.1.5.2.2') });

function regroup(context: Context, clause: string, uri: Rule, parameters: Shape): Template {
  const content = { 'mcptt-regroup-uri': single(has({ 'mcptt-regroup-uri': uri })), ...parameters };
  const part = xmlPart(clause, { mcpttregroup: has({ 'mcpttregroup-Params': single(has(content)) }) });
  const clientId = cite(clause, infoElements('mcptt', context).clientId);
  const body = {
    'mcptt-info': mcpttInfo(context, { ...sender(context), 'mcptt-client-id': clientId }),
    // Its IDs are sensitive (TS 24.379 4.8), but the schema has no encrypted form of them: either passes.
    regroup: has({ ...part.fields, 'needless encryption': undefined }, part),
  };
  return message(context, body, Icsi.mcptt, FeatureTag.mcptt);
}

/** With group A as the preconfigured one. Members that are not known may be any. */
export function regroupCreation(
  context: Context,
  of: 'groups' | 'users',
  members?: readonly string[],
): Template {
  const listed = members ? [oneOf(members), ...members.map((each) => some(equals(each)))] : nonEmpty();
  const [member, other] = of === 'groups' ? ['group', 'users'] : ['user', 'groups'];
  return regroup(context, of === 'groups' ? 'TS 24.379 16.2.1.1' : 'TS 24.379 16.3.1.1', nonEmpty(), {
    'preconfig-group-id': has({ 'preconfigured-group': equals(context.ids.groups.A) }),
    [`${of}-for-regroup`]: single(has({ [member]: listed })),
    [`${other}-for-regroup`]: absent('TS 24.379 F.7.3'),
    'regroup-action': equals('create'),
  });
}

export const regroupRemoval = (context: Context, uri: string | undefined): Template =>
  regroup(context, 'TS 24.379 16.2.1.2', equals(uri), { 'regroup-action': equals('remove') });
