import { timingSafeEqual } from 'node:crypto';
import { tryDecode } from '@mcx/wire';
import type { Element } from '@xmldom/xmldom';
import { requireAlgorithm, XmlAlgorithm } from './algorithms';
import { canonicalisationOf, canonicalise, withoutComments, type Canonicalisation } from './canonical';
import { parseDom, toTree } from './dom';
import { attempt, base64Content, refuse } from './refusal';
import { dsChildren, elementWithId, sha256, signedInfoHmac } from './signature-dom';
import { attribute, child, children, path, type XmlElement } from './tree';

type Invalid = { outcome: 'invalid'; reason: string };

export interface SignatureEvidence {
  /** The Signature as sent. */
  element: XmlElement;
  /** The URI of the Reference that was checked. */
  uri: string;
  digest: { outcome: 'valid' } | Invalid;
  /**
   * XML Signature canonicalises SignedInfo in place. The approved suite first lifts the Signature out of
   * its document, which drops the namespaces declared above it. A valid value passes at least one way.
   */
  value: { outcome: 'valid'; inPlace: boolean; lifted: boolean } | Invalid | { outcome: 'no-key' };
}

/** One Reference of a Signature that is a child of the root. */
export interface SignedReference {
  uri: string;
  /** Checks it against detached content or, given none, against the element that `#Id` names. */
  verify(key: Buffer | undefined, content?: Buffer): SignatureEvidence;
}

/** Throws a DecodeError if the document is ill-formed; whatever else is wrong becomes evidence. */
export function signedReferences(document: Buffer): SignedReference[] {
  const root = parseDom(document);
  return dsChildren(root, 'Signature').flatMap((signature) => {
    const element = toTree(signature);
    return children(child(element, 'SignedInfo'), 'Reference').map((reference): SignedReference => {
      const uri = attribute(reference, 'URI') ?? '';
      const octets = (content?: Buffer) =>
        content ? detachedOctets(content, reference) : elementOctets(root, uri, reference);
      return {
        uri,
        verify: (key, content) => ({
          element,
          uri,
          digest: orInvalid(() => checkDigest(reference, octets(content))),
          value: key ? orInvalid(() => checkValue(signature, element, key)) : { outcome: 'no-key' },
        }),
      };
    });
  });
}

function orInvalid<T>(check: () => T): T | Invalid {
  const result = attempt(check);
  return result.reason === undefined ? result.value : { outcome: 'invalid', reason: result.reason };
}

/** The signed content never holds its own Signature, so the enveloped-signature transform removes nothing. */
function transformOf(reference: XmlElement): Canonicalisation | undefined {
  const [transform, another] = children(child(reference, 'Transforms'), 'Transform').filter(
    (item) => attribute(item, 'Algorithm') !== XmlAlgorithm.envelopedSignature,
  );
  if (another) refuse('unsupported: a chain of transforms');
  return transform && canonicalisationOf(transform);
}

/** XML Signature 4.3.3.2: detached content is plain octets unless a transform has it parsed. */
function detachedOctets(content: Buffer, reference: XmlElement): Buffer {
  const transform = transformOf(reference);
  if (!transform) return content;
  const { value, defect } = tryDecode(() => parseDom(content));
  if (defect) refuse(`the content cannot be canonicalised: ${defect.reason}`);
  return canonicalise(value, transform, 'document');
}

/** XML Signature 4.3.3.3: `#Id` gives the element without its comments. */
function elementOctets(root: Element, uri: string, reference: XmlElement): Buffer {
  if (!uri.startsWith('#')) refuse(`"${uri}" names no element of this document`);
  const transform = transformOf(reference) ?? { algorithm: XmlAlgorithm.inclusiveC14n };
  return canonicalise(elementWithId(root, uri.slice(1)), withoutComments(transform));
}

function checkDigest(reference: XmlElement, octets: Buffer): { outcome: 'valid' } {
  requireAlgorithm(child(reference, 'DigestMethod'), XmlAlgorithm.sha256);
  const digest = sha256(octets);
  if (!digest.equals(base64Content(child(reference, 'DigestValue')?.text, 'DigestValue'))) {
    refuse(`DigestValue is not the digest of the content, which is ${digest.toString('base64')}`);
  }
  return { outcome: 'valid' };
}

function checkValue(signature: Element, element: XmlElement, key: Buffer): SignatureEvidence['value'] {
  const method = path(element, 'SignedInfo', 'SignatureMethod');
  requireAlgorithm(method, XmlAlgorithm.hmacSha256);
  const length = outputLength(method);
  const sent = base64Content(child(element, 'SignatureValue')?.text, 'SignatureValue');
  if (sent.length !== length) refuse(`SignatureValue has ${sent.length} octets instead of ${length}`);

  const canonicalisation = canonicalisationOf(path(element, 'SignedInfo', 'CanonicalizationMethod'));
  const matches = (node: Element) =>
    timingSafeEqual(sent, signedInfoHmac(node, canonicalisation, key).subarray(0, length));
  const lifted = matches(signature.cloneNode(true) as Element);
  const inPlace = matches(signature);
  if (!inPlace && !lifted)
    refuse('SignatureValue is not the HMAC of SignedInfo: another key, or altered data');
  return { outcome: 'valid', inPlace, lifted };
}

/** In octets. XML Signature 1.1 4.4.2 forbids less than half the hash, which would be easy to forge. */
function outputLength(method: XmlElement | undefined): number {
  const text = child(method, 'HMACOutputLength')?.text.trim() ?? '256';
  const bits = Number(text);
  if (!(bits >= 128 && bits <= 256 && bits % 8 === 0)) {
    refuse(`HMACOutputLength "${text}" is not a whole number of octets from 128 to 256 bits`);
  }
  return bits / 8;
}
