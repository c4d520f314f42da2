import type { ShortDataEvidence } from '@mcx/contracts';
import { fieldAt, type Template } from '@mcx/engine';
import type { Context } from '../messages/context';
import {
  negotiatedAffiliation,
  remoteGroupCallRequest,
  remoteGroupCallResponse,
} from '../messages/sip/message';
import { groupSds, groupSdsNotification, oneToOneSds } from '../messages/sip/short-data';
import { adjust, anyValue, unjudged } from './adjust';
import { infoParameter } from './call-claim';
import { locationTemplate } from './location-templates';
import { callServiceMessageTemplate } from './call-service-templates';

const OUTCOME = ['mcptt-info', 'mcpttinfo', 'mcptt-Params', 'anyExt', 'remotely-initiated-call-outcome'];

function shortDataTemplate(context: Context, evidence: ShortDataEvidence): Template | undefined {
  const { fields } = context;
  const parameter = (name: string): string | undefined =>
    fieldAt(fields, 'mcdata-info', 'mcdatainfo', 'mcdata-Params', name)?.value;
  const type = parameter('request-type');
  if (type === 'one-to-one-sds') return oneToOneSds(context, evidence);
  if (type === 'group-sds') return groupSds(context, evidence);
  const isSds = fieldAt(fields, 'P-Preferred-Service')?.value.endsWith('.sds');
  if (type !== undefined || !isSds || parameter('mcdata-calling-group-id') === undefined) return undefined;
  // It may be about any earlier SDS, and say anything of it.
  const notification = groupSdsNotification(context, { ...evidence, lastSent: undefined });
  return adjust(notification, ['mcdata-signalling', 'message', 'notificationType'], anyValue);
}

/** Undefined for a MESSAGE without a template. */
export function messageTemplate(context: Context, evidence: ShortDataEvidence = {}): Template | undefined {
  const { fields } = context;
  if (fieldAt(fields, 'mcdata-info')) return shortDataTemplate(context, evidence);
  const aboutLocation = locationTemplate(context);
  if (aboutLocation) return aboutLocation;
  if (fieldAt(fields, 'affiliation-command')) {
    // The command may affiliate to, or de-affiliate from, any number of groups.
    return adjust(negotiatedAffiliation(context), ['affiliation-command', 'command-list'], unjudged);
  }
  const extension = (name: string): string | undefined => infoParameter(fields, 'anyExt', name)?.value;
  if (extension('request-type') === 'remotely-initiated-group-call-request')
    return remoteGroupCallRequest(context, undefined);
  if (extension('response-type') === 'remotely-initiated-group-call-response')
    return adjust(remoteGroupCallResponse(context), OUTCOME, anyValue);
  return callServiceMessageTemplate(context);
}
