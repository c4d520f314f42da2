export { ENCRYPTED_CONTENT, XmlAlgorithm, XMLDSIG_NAMESPACE, XMLENC_NAMESPACE } from './algorithms';
export * from './decrypt';
export { parseXml } from './dom';
export * from './encrypt';
export {
  parseEncryptedUri,
  URI_ENCRYPTION_ALGORITHM,
  URI_ENCRYPTION_HOST,
  type EncryptedUri,
} from './encrypted-uri';
export { keyNameOf, type NamedKey } from './key-info';
export * from './key-wrap';
export { isSelected } from './paths';
export { serializeXml, type SerializeOptions } from './serialize';
export * from './sign';
export * from './tree';
export * from './verify';
