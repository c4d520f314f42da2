import { header, mediaType, type BodyPart } from '@mcx/sip';
import { tryDecode, type Defect } from '@mcx/wire';
import {
  decryptXml,
  isSelected,
  pathsInClear,
  signedReferences,
  type DecryptedXml,
  type SignatureEvidence,
  type SignedReference,
} from '@mcx/xml-security';
import { MediaType } from '../constants';
import { namedKey, type XmlKeys } from './keys';
import { RESOURCE_LISTS_FORMS, sensitiveItems } from './sensitive';

export interface OpenedXml extends DecryptedXml {
  /** The paths of what should have been encrypted and was not. */
  inClear: string[];
  /** The paths of what was encrypted although the approved suite expects it in clear. */
  overEncrypted: string[];
}

export interface OpenedPart {
  /** In lower case and without parameters; empty if the part has no Content-Type. */
  type: string;
  /** Without its angle brackets. */
  contentId?: string;
  bytes: Buffer;
  /** A part of an XML type has either `xml` or `defect`; any other has neither. */
  xml?: OpenedXml;
  defect?: Defect;
  /** Absent if no signature refers to the part. */
  signature?: SignatureEvidence;
}

/** Decrypts and verifies what it can, and reports on the rest. It judges nothing and never throws. */
export function openParts(parts: BodyPart[], keys?: XmlKeys): OpenedPart[] {
  const references = referencesByContentId(parts);
  return parts.map((part) => {
    const type = mediaType(part) ?? '';
    const contentId = header(part, 'Content-ID')?.replace(/^<(.*)>$/, '$1');
    const opened = /[+/]xml$/.test(type) ? tryDecode(() => openXml(type, part.body, keys)) : undefined;
    const reference = contentId === undefined ? undefined : references.get(contentId);
    return {
      type,
      bytes: part.body,
      ...(contentId !== undefined && { contentId }),
      ...(opened && (opened.defect ? { defect: opened.defect } : { xml: opened.value })),
      ...(reference && { signature: reference.verify(keys?.integrity, part.body) }),
    };
  });
}

/** RFC 2392 lets a `cid:` URL be percent-encoded; the approved suite compares it literally. Both are found. */
function referencesByContentId(parts: BodyPart[]): Map<string, SignedReference> {
  const unescape = (id: string) =>
    id.replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  const entries = parts
    .filter((part) => mediaType(part) === MediaType.signatures)
    .flatMap((part) => tryDecode(() => signedReferences(part.body)).value ?? [])
    .filter(({ uri }) => /^cid:/i.test(uri))
    .flatMap((reference) => {
      const id = reference.uri.slice('cid:'.length);
      return [id, unescape(id)].map((spelling) => [spelling, reference] as const);
    });
  return new Map(entries);
}

function openXml(type: string, bytes: Buffer, keys: XmlKeys | undefined): OpenedXml {
  const document = decryptXml(bytes, keys && namedKey(keys, 'confidentiality'));
  const paths = document.encrypted.map(({ path }) => path);
  // The sender is held to the form that it began in, so that a partial job shows.
  const form = RESOURCE_LISTS_FORMS.find((candidate) =>
    paths.some((path) => isSelected(path, sensitiveItems(type, candidate))),
  );
  const selectors = sensitiveItems(type, form);
  return {
    ...document,
    inClear: pathsInClear(document.sent, selectors),
    overEncrypted: paths.filter((path) => !isSelected(path, selectors)),
  };
}
