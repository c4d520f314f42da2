import type { BodyPart } from '@mcx/sip';
import {
  elementsOf,
  encryptXml,
  hasEncryptedContent,
  serializeXml,
  signDetached,
  type EncryptOptions,
  type XmlElement,
} from '@mcx/xml-security';
import { MediaType, Namespace } from '../constants';
import { namedKey, type XmlKeys } from './keys';
import { sensitiveItems, type ResourceListsForm } from './sensitive';

export type ClearPart =
  { type: string; xml: XmlElement } | { type: string; bytes: Buffer; disposition?: string };

export interface ProtectOptions extends EncryptOptions {
  resourceListsForm?: ResourceListsForm;
  /** The Content-ID, without angle brackets, of the n-th XML part, counted from 1. */
  contentId?: (position: number) => string;
  encrypt?: boolean;
  sign?: boolean;
}

const defaultContentId = (position: number) => `content${position}@mcx.3gpp.org`;

/**
 * Encrypts and then signs the XML parts (TS 24.379 6.6). The order is kept, and the signatures follow the
 * last XML part. Without options the result is what the approved suite sends.
 */
export function protectParts(parts: ClearPart[], keys: XmlKeys, options: ProtectOptions = {}): BodyPart[] {
  const { contentId = defaultContentId, encrypt = true, sign = true } = options;
  const contents: { id: string; uri: string; bytes: Buffer }[] = [];

  const result = parts.map((part) => {
    if ('bytes' in part) return bodyPart(part.type, part.bytes, part);
    const position = contents.length + 1;
    const id = contentId(position);
    const bytes = serializeXml(encrypt ? encrypted(part.type, part.xml, keys, options) : part.xml, options);
    contents.push({ id: `signature${position}`, uri: `cid:${id}`, bytes });
    return bodyPart(part.type, bytes, { contentId: id });
  });
  if (!sign || contents.length === 0) return result;

  const container = elementsOf(Namespace.signatures)('signatures');
  const signatures = signDetached(container, contents, namedKey(keys, 'integrity'), options);
  const afterXml = parts.findLastIndex((part) => 'xml' in part) + 1;
  return result.toSpliced(afterXml, 0, bodyPart(MediaType.signatures, signatures));
}

function bodyPart(
  type: string,
  body: Buffer,
  { contentId, disposition }: { contentId?: string; disposition?: string } = {},
): BodyPart {
  const headers = [{ name: 'Content-Type', value: type }];
  if (contentId !== undefined) headers.push({ name: 'Content-ID', value: `<${contentId}>` });
  if (disposition !== undefined) headers.push({ name: 'Content-Disposition', value: disposition });
  return { headers, body };
}

function encrypted(type: string, xml: XmlElement, keys: XmlKeys, options: ProtectOptions): XmlElement {
  const selectors = sensitiveItems(type, options.resourceListsForm);
  return markEncrypted(encryptXml(xml, selectors, namedKey(keys, 'confidentiality'), options));
}

/** TS 24.379 F.1.3: an element that has a `type` attribute says in it whether its content is encrypted. */
function markEncrypted(element: XmlElement): XmlElement {
  if (!hasEncryptedContent(element)) return { ...element, children: element.children.map(markEncrypted) };
  const attributes = element.attributes.map((item) =>
    item.name === 'type' ? { ...item, value: 'Encrypted' } : item,
  );
  return { ...element, attributes };
}
