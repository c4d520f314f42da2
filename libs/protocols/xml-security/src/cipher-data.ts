import { requireAlgorithm, XMLENC_NAMESPACE } from './algorithms';
import { keyInfo, type NamedKey } from './key-info';
import { base64Content } from './refusal';
import { child, elementsOf, path, type XmlElement } from './tree';

export const xenc = elementsOf(XMLENC_NAMESPACE);

export const isEncryptedData = ({ name, namespace }: XmlElement): boolean =>
  name === 'EncryptedData' && namespace === XMLENC_NAMESPACE;

/** The children that EncryptedData and EncryptedKey have in common. */
export function writeCipherData(algorithm: string, key: NamedKey, value: Buffer): XmlElement[] {
  return [
    xenc('EncryptionMethod', [], { Algorithm: algorithm }),
    keyInfo(key),
    xenc('CipherData', [xenc('CipherValue', value.toString('base64'))]),
  ];
}

export function readCipherData(encrypted: XmlElement, algorithm: string): Buffer {
  requireAlgorithm(child(encrypted, 'EncryptionMethod'), algorithm);
  return base64Content(path(encrypted, 'CipherData', 'CipherValue')?.text, 'CipherValue');
}
