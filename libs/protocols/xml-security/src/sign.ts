import { XmlAlgorithm, XMLDSIG_NAMESPACE } from './algorithms';
import { canonicalise } from './canonical';
import { parseDom } from './dom';
import { keyInfo, type NamedKey } from './key-info';
import { serializeXml, type SerializeOptions } from './serialize';
import { dsChildren, elementWithId, sha256, signedInfoHmac } from './signature-dom';
import { elementsOf, type XmlElement } from './tree';

const ds = elementsOf(XMLDSIG_NAMESPACE);

export interface DetachedContent {
  /** The Id of the Signature. */
  id?: string;
  uri: string;
  bytes: Buffer;
}

interface Reference {
  id?: string;
  uri: string;
  digest: Buffer;
}

/**
 * Writes `container` with one Signature for each content, digested as plain octets. Each verifies both in
 * place and lifted out: a prefix on the container would spoil that, so it calls for exclusive C14N.
 */
export function signDetached(
  container: XmlElement,
  contents: DetachedContent[],
  key: NamedKey,
  options: SerializeOptions = {},
): Buffer {
  const references = contents.map(({ id, uri, bytes }) => ({ id, uri, digest: sha256(bytes) }));
  return sign(container, references, key, options);
}

/** Writes `root` with a Signature, as its last child, over the element within it that has this `Id`. */
export function signElement(root: XmlElement, id: string, key: NamedKey): Buffer {
  const signed = elementWithId(parseDom(serializeXml(root)), id);
  const digest = sha256(canonicalise(signed, { algorithm: XmlAlgorithm.inclusiveC14n }));
  return sign(root, [{ uri: `#${id}`, digest }], key, {});
}

function sign(root: XmlElement, references: Reference[], key: NamedKey, options: SerializeOptions): Buffer {
  const algorithm = options.prefixed ? XmlAlgorithm.exclusiveC14n : XmlAlgorithm.inclusiveC14n;
  const write = (values: Buffer[]) => {
    const signatures = references.map((reference, index) =>
      ds(
        'Signature',
        [
          signedInfo(reference, algorithm),
          ds('SignatureValue', values[index]?.toString('base64')),
          keyInfo(key),
        ],
        { Id: reference.id },
      ),
    );
    return serializeXml({ ...root, children: [...root.children, ...signatures] }, options);
  };
  // A draft without values shows each SignedInfo exactly as the receiver will see it.
  const drafts = dsChildren(parseDom(write([])), 'Signature');
  return write(drafts.map((draft) => signedInfoHmac(draft, { algorithm }, key.key)));
}

function signedInfo({ uri, digest }: Reference, canonicalisation: string): XmlElement {
  const method = (name: string, algorithm: string) => ds(name, [], { Algorithm: algorithm });
  return ds('SignedInfo', [
    method('CanonicalizationMethod', canonicalisation),
    method('SignatureMethod', XmlAlgorithm.hmacSha256),
    ds(
      'Reference',
      [method('DigestMethod', XmlAlgorithm.sha256), ds('DigestValue', digest.toString('base64'))],
      {
        URI: uri,
      },
    ),
  ]);
}
