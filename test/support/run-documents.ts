import type { OpenedPart } from '@mcx/bodies';
import type { CaseEvent } from '@mcx/report';
import { mediaType } from '@mcx/sip';
import { serializeXml } from '@mcx/xml-security';

export interface SentDocument {
  direction: string;
  type: string;
  form: 'as sent' | 'decrypted';
  bytes: Buffer;
  /** Of a decrypted document: the paths of what stayed encrypted. */
  sealed?: string[];
}

const isXml = (type = '') => /[+/]xml$/.test(type);

function formsOf(direction: string, { type, bytes, xml }: OpenedPart): SentDocument[] {
  if (!isXml(type)) return [];
  const sent = { direction, type, form: 'as sent' as const, bytes };
  if (!xml?.encrypted.length) return [sent];
  const sealed = xml.encrypted.filter(({ outcome }) => outcome !== 'decrypted').map(({ path }) => path);
  return [sent, { ...sent, form: 'decrypted', bytes: serializeXml(xml.clear), sealed }];
}

/** Every XML document in an event of SIP or HTTP, those within a REFER's list too. */
export function documentsOf(event: CaseEvent): SentDocument[] {
  if (event.kind === 'sip') {
    const parts = [...event.parts, ...(event.evidence.referredBodies ?? []).flat()];
    return parts.flatMap((part) => formsOf(event.transit.direction, part));
  }
  if (event.kind !== 'http') return [];
  return Object.entries({ fromUe: event.request, toUe: event.response }).flatMap(([direction, message]) =>
    message.body.length === 0
      ? []
      : formsOf(direction, { type: mediaType(message) ?? '', bytes: message.body }),
  );
}
