import type { Element } from '@xmldom/xmldom';
import {
  C14nCanonicalization,
  C14nCanonicalizationWithComments,
  ExclusiveCanonicalization,
  ExclusiveCanonicalizationWithComments,
} from 'xml-crypto';
import { XmlAlgorithm } from './algorithms';
import { namespacesDeclared, namespacesInScope } from './dom';
import { refuse } from './refusal';
import { attribute, child, type XmlElement } from './tree';

const { inclusiveC14n, inclusiveC14n11, exclusiveC14n } = XmlAlgorithm;

// Version 1.1 differs only in how xml:id and xml:base are inherited, and no MC document has those.
const CANONICALISERS = new Map<string, new () => C14nCanonicalization | ExclusiveCanonicalization>([
  [inclusiveC14n, C14nCanonicalization],
  [`${inclusiveC14n}#WithComments`, C14nCanonicalizationWithComments],
  [inclusiveC14n11, C14nCanonicalization],
  [`${inclusiveC14n11}#WithComments`, C14nCanonicalizationWithComments],
  [exclusiveC14n, ExclusiveCanonicalization],
  [`${exclusiveC14n}WithComments`, ExclusiveCanonicalizationWithComments],
]);

export interface Canonicalisation {
  algorithm: string;
  /** The prefixes that exclusive canonicalisation treats inclusively. */
  prefixes?: string[];
}

/** Reads a CanonicalizationMethod or a Transform. */
export function canonicalisationOf(method: XmlElement | undefined): Canonicalisation {
  const prefixList = attribute(child(method, 'InclusiveNamespaces', exclusiveC14n), 'PrefixList');
  return { algorithm: attribute(method, 'Algorithm') ?? inclusiveC14n, prefixes: prefixList?.split(/\s+/) };
}

export function withoutComments(method: Canonicalisation): Canonicalisation {
  const algorithm = method.algorithm.replace(/#?WithComments$/, '');
  return { ...method, algorithm: `${algorithm}#` === exclusiveC14n ? exclusiveC14n : algorithm };
}

/** The canonical form of an element where it stands, or of the whole document of which it is the root. */
export function canonicalise(
  element: Element,
  { algorithm, prefixes }: Canonicalisation,
  extent: 'element' | 'document' = 'element',
): Buffer {
  const Canonicaliser = CANONICALISERS.get(algorithm) ?? refuse(`unsupported algorithm "${algorithm}"`);
  // The canonicaliser writes the element's own prefix and declarations by itself.
  const own = new Set([element.prefix ?? '', ...namespacesDeclared(element).map(([prefix]) => prefix)]);
  const ancestorNamespaces = [...namespacesInScope(element.parentNode)]
    .filter(([prefix, namespace]) => namespace !== '' && !own.has(prefix))
    .map(([prefix, namespaceURI]) => ({ prefix, namespaceURI }));
  // xml-crypto is typed for the browser's DOM, of which xmldom has all that it uses.
  const node = (extent === 'document' ? element.ownerDocument : element) as never;
  const options = { ancestorNamespaces, inclusiveNamespacesPrefixList: prefixes };
  return Buffer.from(new Canonicaliser().process(node, options));
}
