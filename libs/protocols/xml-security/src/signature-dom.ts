import { createHash, createHmac } from 'node:crypto';
import type { Element } from '@xmldom/xmldom';
import { XMLDSIG_NAMESPACE } from './algorithms';
import { canonicalise, type Canonicalisation } from './canonical';
import { childElements } from './dom';
import { refuse } from './refusal';

export const sha256 = (data: Buffer): Buffer => createHash('sha256').update(data).digest();

export function dsChildren(parent: Element, name: string): Element[] {
  return childElements(parent).filter(
    ({ localName, namespaceURI }) => localName === name && namespaceURI === XMLDSIG_NAMESPACE,
  );
}

export function signedInfoHmac(signature: Element, method: Canonicalisation, key: Buffer): Buffer {
  const signedInfo = dsChildren(signature, 'SignedInfo')[0] ?? refuse('SignedInfo is missing');
  return createHmac('sha256', key).update(canonicalise(signedInfo, method)).digest();
}

/** A second element with the same Id could be read in place of the one that is signed, so it is refused. */
export function elementWithId(root: Element, id: string): Element {
  const [found, another] = [root, ...root.getElementsByTagName('*')].filter(
    (element) => element.getAttribute('Id') === id,
  );
  if (another) refuse(`several elements have the Id "${id}"`);
  return found ?? refuse(`no element has the Id "${id}"`);
}
