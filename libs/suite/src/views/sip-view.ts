import { MediaType } from '@mcx/bodies';
import type { SipEvent, SipEvidence, TokenCheck } from '@mcx/contracts';
import { type Field, field, type Fields, flatten, unreadable } from '@mcx/engine';
import { cseqOf, formatSipUri, parseSipUri, type SipMessage } from '@mcx/sip';
import { attribute, children } from '@mcx/xml-security';
import { tryDecode } from '@mcx/wire';
import { headerFields, uriField } from './header-view';
import { partField } from './part-view';

export type ReceivedSip = Pick<SipEvent, 'transit' | 'message' | 'size' | 'parts' | 'evidence'>;

export const sipName = (message: SipMessage): string =>
  message.kind === 'request' ? message.method : `${message.status} to ${cseqOf(message).method}`;

export const tokenField = (token: TokenCheck | undefined): Fields =>
  token && field('access token', token.valid ? 'valid' : token.reason);

/** The `uri` of every entry of the message's resource-lists part. */
export function listedUris({ parts }: Pick<ReceivedSip, 'parts'>): string[] {
  const root = parts.find(({ type }) => type === MediaType.resourceLists)?.xml?.clear;
  const entries = children(root, 'list').flatMap((list) => children(list, 'entry'));
  return entries.map((entry) => attribute(entry, 'uri') ?? '');
}

/** The request that a REFER asks for: the target, with the headers and body that its URI carries. */
function referredField(text: string, parts: ReceivedSip['parts'], evidence: SipEvidence): Fields {
  const { value: uri, defect } = tryDecode(() => parseSipUri(text));
  if (defect) return unreadable('referred', '', defect);
  const headers = uri.headers.filter(({ name }) => name.toLowerCase() !== 'body');
  const target = formatSipUri({ ...uri, params: [], headers: [] });
  return field(
    'referred',
    target,
    headerFields({ headers }),
    parts.map((part) => partField(part, evidence)),
  );
}

export function sipView(received: ReceivedSip): Field[] {
  const { message, transit, size, parts, evidence } = received;
  const uris = evidence.referredBodies ? listedUris(received) : [];
  return flatten([
    field(
      'transport',
      transit.transport.toUpperCase(),
      field('size', size),
      field('port', transit.destination.port),
    ),
    message.kind === 'request' ? uriField('Request-URI', message.uri) : field('Status', message.status),
    headerFields(message),
    evidence.bodyDefect && unreadable('body', '', evidence.bodyDefect),
    parts.map((part) => partField(part, evidence)),
    evidence.referredBodies?.map((body, index) => referredField(uris[index] ?? '', body, evidence)),
    tokenField(evidence.token),
  ]);
}
