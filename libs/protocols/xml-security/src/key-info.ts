import { XMLDSIG_NAMESPACE } from './algorithms';
import { child, elementsOf, type XmlElement } from './tree';

/** A key and the text that stands for it in KeyName. */
export interface NamedKey {
  name: string;
  key: Buffer;
}

const ds = elementsOf(XMLDSIG_NAMESPACE);

export const keyInfo = ({ name }: NamedKey): XmlElement => ds('KeyInfo', [ds('KeyName', name)]);

/** The key that a Signature, EncryptedData or EncryptedKey names, if any. */
export function keyNameOf(element: XmlElement): string | undefined {
  return child(child(element, 'KeyInfo', XMLDSIG_NAMESPACE), 'KeyName')?.text.trim();
}
