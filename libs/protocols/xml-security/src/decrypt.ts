import { tryDecode } from '@mcx/wire';
import type { Element } from '@xmldom/xmldom';
import { XmlAlgorithm } from './algorithms';
import { isEncryptedData, readCipherData } from './cipher-data';
import { childElements, ownText, parseDom, parseFragment, toTree, withoutContent } from './dom';
import { decryptUri, parseEncryptedUri, uriKeyName, type EncryptedUri } from './encrypted-uri';
import { IV_LENGTH, unseal } from './gcm';
import { keyNameOf, type NamedKey } from './key-info';
import { withPaths } from './paths';
import { attempt, refuse } from './refusal';
import type { XmlAttribute, XmlElement } from './tree';

/** An item that names the wrong key is still decrypted if it can be, so that one slip hides nothing else. */
export type Decryption =
  { outcome: 'decrypted' | 'no-key' } | { outcome: 'wrong-key-name' | 'failed'; reason: string };

export type EncryptedItem = { path: string } & Decryption &
  ({ kind: 'element'; encryptedData: XmlElement } | { kind: 'attribute'; uri: EncryptedUri });

export interface DecryptedXml {
  sent: XmlElement;
  /** What could not be decrypted stays as it was sent. */
  clear: XmlElement;
  encrypted: EncryptedItem[];
}

/** Parses a document and decrypts all that is encrypted in it. Only ill-formed XML throws a DecodeError. */
export function decryptXml(bytes: Buffer, key?: NamedKey): DecryptedXml {
  const encrypted: EncryptedItem[] = [];

  function openAttribute(item: XmlAttribute, path: string): XmlAttribute {
    const uri = parseEncryptedUri(item.value);
    if (!uri) return item;
    const [decryption, value] = tryKey(key, uriKeyName(uri), (secret) => decryptUri(uri, secret));
    encrypted.push({ path: `${path}/@${item.name}`, kind: 'attribute', uri, ...decryption });
    return value === undefined ? item : { ...item, value };
  }

  function openContent(parent: Element, path: string, depth: number): { nodes: Element[]; text: string } {
    let text = ownText(parent);
    const nodes = childElements(parent).flatMap((node) => {
      if (!isEncryptedData(withoutContent(node))) return [node];
      const encryptedData = toTree(node);
      const [decryption, content] = tryKey(key, keyNameOf(encryptedData), (secret) =>
        decryptContent(encryptedData, secret, parent, depth),
      );
      encrypted.push({ path, kind: 'element', encryptedData, ...decryption });
      text += content ? ownText(content) : '';
      return content ? childElements(content) : [node];
    });
    return { nodes, text };
  }

  function open(element: Element, path: string, depth: number): XmlElement {
    const bare = withoutContent(element);
    const attributes = bare.attributes.map((item) => openAttribute(item, path));
    const { nodes, text } = openContent(element, path, depth);
    const named = nodes.map((node) => ({ name: node.localName ?? '', node }));
    const children = withPaths(path, named).map(([{ node }, at]) => open(node, at, depth + 1));
    return { ...bare, attributes, children, text };
  }

  const root = parseDom(bytes);
  return { sent: toTree(root), clear: open(root, `/${root.localName}`, 1), encrypted };
}

function tryKey<T>(
  key: NamedKey | undefined,
  named: string | undefined,
  decrypt: (secret: Buffer) => T,
): [Decryption, T?] {
  if (!key) return [{ outcome: 'no-key' }];
  const { value, reason } = attempt(() => decrypt(key.key));
  if (named !== undefined && named !== key.name) {
    return [{ outcome: 'wrong-key-name', reason: `names key "${named}" instead of "${key.name}"` }, value];
  }
  return [reason === undefined ? { outcome: 'decrypted' } : { outcome: 'failed', reason }, value];
}

function decryptContent(encryptedData: XmlElement, key: Buffer, parent: Element, depth: number): Element {
  const value = readCipherData(encryptedData, XmlAlgorithm.aes128Gcm);
  const plaintext = unseal(value.subarray(IV_LENGTH), key, value.subarray(0, IV_LENGTH));
  const content = tryDecode(() => parseFragment(plaintext, parent, depth));
  return content.defect
    ? refuse(`the plaintext is not well-formed: ${content.defect.reason}`)
    : content.value;
}
