// Alerts, call-backs, regroups, conference events and group management. Undefined is any other message.
import { CallBackType, MediaType } from '@mcx/bodies';
import { equals, fieldAt, present, refine, type Template } from '@mcx/engine';
import type { Context } from '../messages/context';
import { GROUP_USAGE, groupCreation, temporaryGroupFormation } from '../messages/http/group-management';
import {
  callBackCancellation,
  callBackRequest,
  callBackResponse,
  emergencyAlert,
  regroupCreation,
  regroupRemoval,
} from '../messages/sip/call-services';
import { conferenceSubscribe, conferenceUnsubscribe } from '../messages/sip/conference';
import { adjust, unjudged } from './adjust';
import { infoParameter } from './call-claim';

/** Without a case, the request may also name a functional alias or a priority. */
const withAnyExtensions = (template: Template): Template =>
  adjust(template, ['mcptt-info', 'mcpttinfo', 'mcptt-Params', 'anyExt'], unjudged);

function regroupTemplate(context: Context): Template {
  const parameter = (name: string) =>
    fieldAt(context.fields, 'regroup', 'mcpttregroup', 'mcpttregroup-Params', name);
  if (parameter('regroup-action')?.value === 'remove') return regroupRemoval(context, undefined);
  return regroupCreation(context, parameter('users-for-regroup') ? 'users' : 'groups');
}

/** An encrypted indicator counts as set if a location report goes with it. */
function alertTemplate(context: Context): Template | undefined {
  const { fields } = context;
  const indicator = infoParameter(fields, 'alert-ind');
  // With these it cancels another user's alert, or the group's state too; without a group it is a report.
  const other = ['originated-by', 'emergency-ind'].some((name) => infoParameter(fields, name));
  if (!indicator || other || !infoParameter(fields, 'mcptt-request-uri')) return undefined;
  const active = indicator.opaque
    ? fieldAt(fields, 'location-info') !== undefined
    : ['true', '1'].includes(fieldAt(indicator.children, 'mcpttBoolean')?.value ?? '');
  const bystander = !active && ['resource-lists', 'location-info'].some((name) => fieldAt(fields, name));
  return bystander ? undefined : withAnyExtensions(emergencyAlert(context, active));
}

export function callServiceMessageTemplate(context: Context): Template | undefined {
  const { fields } = context;
  if (fieldAt(fields, 'regroup')) return withAnyExtensions(regroupTemplate(context));
  const extension = (name: string) => infoParameter(fields, 'anyExt', name)?.value;
  switch (extension('request-type') ?? extension('response-type')) {
    case CallBackType.request:
      return callBackRequest(context, undefined);
    case CallBackType.cancelRequest:
      return callBackCancellation(context);
    case CallBackType.response:
      return callBackResponse(context, 'response');
    case CallBackType.cancelResponse:
      return callBackResponse(context, 'cancelResponse');
    case undefined:
      return alertTemplate(context);
    default:
      return undefined;
  }
}

export function conferenceTemplate(context: Context): Template | undefined {
  const { fields, dialog } = context;
  const ends = fieldAt(fields, 'Expires')?.value === '0';
  if (fieldAt(fields, 'To', 'tag')) return dialog && ends ? conferenceUnsubscribe(context) : undefined;
  const template = conferenceSubscribe(context, undefined);
  // Zero fetches the current state (TS 24.379 10.1.3.2).
  return ends ? refine(template, { Expires: equals(0) }) : template;
}

export function groupManagementTemplate(context: Context): Template | undefined {
  const { fields } = context;
  const [method, target, type] = ['method', 'target', 'Content-Type'].map(
    (name) => fieldAt(fields, name)?.value,
  );
  if (!target?.includes(GROUP_USAGE)) return undefined;
  // The same request replaces a document, wherever that is.
  if (method === 'PUT' && type === MediaType.group)
    return refine(groupCreation(context, {}), { target: present() });
  const forms = method === 'POST' && fieldAt(fields, 'gmop:document', 'request', 'group-regroup-creation');
  return forms ? temporaryGroupFormation(context, {}) : undefined;
}
