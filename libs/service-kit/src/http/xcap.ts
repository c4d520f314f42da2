import { randomBytes } from 'node:crypto';
import type { HttpRequest, HttpResponse } from '@mcx/contracts';
import { serializeXml, type XmlElement } from '@mcx/xml-security';
import { ok, onlyMethods, refusal } from './responses';
import { parseTarget, percentDecoded } from './target';

export interface XcapDocument {
  /** Relative to the XCAP root. */
  readonly selector: string;
  readonly type: string;
  /** Without its quotes. */
  readonly etag: string;
  /** The tag before the last change, if there was one. */
  readonly previousEtag?: string;
  build(): XmlElement | Promise<XmlElement>;
}

export const newEtag = (): string => randomBytes(8).toString('hex');

/** Escapes are undone within each segment, so `%40` is `@` but `%2F` separates nothing. */
function startsWithSegments(selector: string, sent: string[]): boolean {
  const segments = selector.split('/');
  if (sent.length > segments.length) return false;
  return sent.every((item, index) => item === segments[index] || percentDecoded(item) === segments[index]);
}

function sameSelector(selector: string, sent: string): boolean {
  const segments = sent.split('/');
  return segments.length === selector.split('/').length && startsWithSegments(selector, segments);
}

/** Whether an entry of an xcap-diff subscription names a resource, or a collection that holds it. */
export function entryCovers(entry: string, root: string, selector: string): boolean {
  const relative = entry.startsWith(`${root}/`) ? entry.slice(root.length + 1) : entry;
  if (!relative.endsWith('/')) return sameSelector(selector, relative);
  return startsWithSegments(selector, relative.slice(0, -1).split('/'));
}

/** Whole documents, and only to read. */
export async function getXcapDocument(
  documents: readonly XcapDocument[],
  { method, target }: HttpRequest,
): Promise<HttpResponse> {
  const { path, query } = parseTarget(target);
  const document = documents.find(({ selector }) => sameSelector(`/${selector}`, path));
  if (!document || query !== undefined) return refusal(404, 'there is no such document');
  if (method !== 'GET') return onlyMethods('GET');
  return ok(document.type, serializeXml(await document.build()), [['ETag', `"${document.etag}"`]]);
}
