import { refuse } from './refusal';
import { attribute, type XmlElement } from './tree';

export const XMLENC_NAMESPACE = 'http://www.w3.org/2001/04/xmlenc#';
export const XMLDSIG_NAMESPACE = 'http://www.w3.org/2000/09/xmldsig#';

/** The `Type` of an EncryptedData that stands for the content of its parent. */
export const ENCRYPTED_CONTENT = `${XMLENC_NAMESPACE}Content`;

export const XmlAlgorithm = {
  aes128Gcm: 'http://www.w3.org/2009/xmlenc11#aes128-gcm',
  aes256KeyWrap: `${XMLENC_NAMESPACE}kw-aes256`,
  sha256: `${XMLENC_NAMESPACE}sha256`,
  hmacSha256: 'http://www.w3.org/2001/04/xmldsig-more#hmac-sha256',
  inclusiveC14n: 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315',
  inclusiveC14n11: 'http://www.w3.org/2006/12/xml-c14n11',
  exclusiveC14n: 'http://www.w3.org/2001/10/xml-exc-c14n#',
  envelopedSignature: `${XMLDSIG_NAMESPACE}enveloped-signature`,
} as const;

/** The sender may leave an algorithm unsaid (TS 33.180 9.3.4.2, 9.3.5), but may not name another. */
export function requireAlgorithm(method: XmlElement | undefined, algorithm: string): void {
  const named = attribute(method, 'Algorithm') ?? algorithm;
  if (named !== algorithm) refuse(`unsupported algorithm "${named}"`);
}
