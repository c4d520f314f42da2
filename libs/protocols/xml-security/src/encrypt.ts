import { randomBytes } from 'node:crypto';
import { ENCRYPTED_CONTENT, XmlAlgorithm } from './algorithms';
import { isEncryptedData, writeCipherData, xenc } from './cipher-data';
import { encryptUri, parseEncryptedUri } from './encrypted-uri';
import { IV_LENGTH, seal } from './gcm';
import type { NamedKey } from './key-info';
import { isSelected, withPaths } from './paths';
import { serializeContent, type SerializeOptions } from './serialize';
import type { XmlElement } from './tree';

export interface EncryptOptions extends SerializeOptions {
  /** Writes encrypted URIs in the URL-safe base64 alphabet. */
  urlSafe?: boolean;
}

/** A copy in which the content of the selected elements (`list`) and URIs (`entry/@uri`) are encrypted. */
export function encryptXml(
  root: XmlElement,
  selectors: readonly string[],
  key: NamedKey,
  options: EncryptOptions = {},
): XmlElement {
  const visit = (element: XmlElement, path: string): XmlElement => {
    const attributes = element.attributes.map((item) =>
      isSelected(`${path}/@${item.name}`, selectors)
        ? { ...item, value: encryptUri(item.value, key, options.urlSafe) }
        : item,
    );
    if (isSelected(path, selectors)) {
      return { ...element, attributes, text: '', children: [encryptContent(element, key, options)] };
    }
    const children = withPaths(path, element.children).map((located) => visit(...located));
    return { ...element, attributes, children };
  };
  return visit(root, `/${root.name}`);
}

function encryptContent(element: XmlElement, key: NamedKey, options: SerializeOptions): XmlElement {
  const iv = randomBytes(IV_LENGTH);
  const value = Buffer.concat([iv, seal(serializeContent(element, options), key.key, iv)]);
  return xenc('EncryptedData', writeCipherData(XmlAlgorithm.aes128Gcm, key, value), {
    Type: ENCRYPTED_CONTENT,
  });
}

/** The paths of the selected items that are not encrypted, or only in part. */
export function pathsInClear(root: XmlElement, selectors: readonly string[]): string[] {
  const visit = (element: XmlElement, path: string): string[] => {
    const attributes = element.attributes
      .filter(({ name, value }) => isSelected(`${path}/@${name}`, selectors) && !parseEncryptedUri(value))
      .map(({ name }) => `${path}/@${name}`);
    if (isSelected(path, selectors)) return hasEncryptedContent(element) ? attributes : [...attributes, path];
    return [...attributes, ...withPaths(path, element.children).flatMap((located) => visit(...located))];
  };
  return visit(root, `/${root.name}`);
}

export function hasEncryptedContent({ children, text }: XmlElement): boolean {
  return text === '' && children.length === 1 && children.every(isEncryptedData);
}
