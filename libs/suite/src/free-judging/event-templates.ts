// PUBLISH and SUBSCRIBE. Undefined is a legal request without a template.
import { equals, fieldAt, present, refine, type Template } from '@mcx/engine';
import type { Context } from '../messages/context';
import {
  affiliationPublish,
  aliasPublish,
  documentSubscribe,
  presenceSubscribe,
  regEventSubscribe,
  settingsPublish,
} from '../messages/sip/events';
import { adjust, anyNumberOfThem } from './adjust';
import { infoParameter, isMcptt } from './call-claim';
import { conferenceTemplate } from './call-service-templates';
import { standaloneRequest } from './general-rules';

const STATUS = ['pidf', 'presence', 'tuple', 'status'];

const ends = ({ fields }: Context): boolean => fieldAt(fields, 'Expires')?.value === '0';
const hasBody = ({ fields }: Context): boolean => fieldAt(fields, 'Content-Type') !== undefined;
const eventOf = ({ fields }: Context): string | undefined => fieldAt(fields, 'Event')?.value;

/** The presence templates are MCPTT's, and a phone publishes its ordinary presence too. */
const isMcpttPresence = (context: Context): boolean =>
  eventOf(context) === 'presence' &&
  (fieldAt(context.fields, 'mcptt-info') !== undefined ||
    /mcptt/.test(fieldAt(context.fields, 'P-Preferred-Service')?.value ?? ''));

function authorises({ fields, service }: Context): boolean {
  const token = [`${service}-info`, `${service}info`, `${service}-Params`, `${service}-access-token`];
  return (fieldAt(fields, ...token) ?? fieldAt(fields, 'mikey')) !== undefined;
}

export function publishTemplate(context: Context): Template | undefined {
  const { fields } = context;
  // A refresh or removal of an earlier publication (RFC 3903 4.3, 4.5).
  if (fieldAt(fields, 'SIP-If-Match') && !hasBody(context)) return undefined;
  if (fieldAt(fields, 'poc-settings') ?? eventOf(context) === 'poc-settings')
    return ends(context) ? undefined : settingsPublish(context, authorises(context));
  if (!isMcpttPresence(context)) return undefined;
  const alias =
    fieldAt(fields, ...STATUS, 'fa:functionalAlias') ?? fieldAt(fields, 'pidf', 'presence', 'fa:p-id-fa');
  return alias
    ? adjust(aliasPublish(context, !ends(context)), [...STATUS, 'fa:functionalAlias'], anyNumberOfThem)
    : adjust(
        affiliationPublish(context, undefined, !ends(context)),
        [...STATUS, 'aff:affiliation'],
        anyNumberOfThem,
      );
}

export function subscribeTemplate(context: Context): Template | undefined {
  const { fields, dialog } = context;
  const inDialog = fieldAt(fields, 'To', 'tag') !== undefined;
  if (eventOf(context) === 'conference' && (inDialog || isMcptt(fields))) return conferenceTemplate(context);
  if (inDialog && (!dialog || !hasBody(context))) return undefined;
  if (eventOf(context) === 'reg') return refine(standaloneRequest(context), regEventSubscribe().fields);
  if (eventOf(context) === 'xcap-diff') return documentSubscribe(context, undefined, present());
  if (!isMcpttPresence(context)) return undefined;
  const topic = infoParameter(fields, 'anyExt', 'request-type') ? 'aliases' : 'affiliation';
  const template = presenceSubscribe(context, { topic, user: undefined, active: true });
  // Outside a dialog, zero fetches the current state (TS 24.379 9.2.1.3).
  return ends(context) ? refine(template, { Expires: equals(0) }) : template;
}
