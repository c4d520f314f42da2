import {
  absent,
  allOf,
  cite,
  equals,
  has,
  matches,
  nonEmpty,
  only,
  optional,
  present,
  type Rule,
  type Shape,
  single,
} from '@mcx/engine';
import {
  ENCRYPTED_CONTENT,
  URI_ENCRYPTION_ALGORITHM,
  URI_ENCRYPTION_HOST,
  XmlAlgorithm,
} from '@mcx/xml-security';
import { quirk, waivable } from '../standing';
import { verified } from '../values';

/** Whether it names the right key shows when the content is opened. */
const keyName = matches(/^[A-Za-z0-9+/]{6}==$/, 'a key ID in base64');

const algorithm = (name: string, more: Shape = {}): Rule => only({ '@Algorithm': equals(name), ...more });

const encryptedData = cite(
  'TS 37.579-1 table 5.5.13.2-1',
  only({
    '@Type': optional(equals(ENCRYPTED_CONTENT)),
    EncryptionMethod: optional(algorithm(XmlAlgorithm.aes128Gcm)),
    'ds:KeyInfo': optional(only({ '@Id': undefined, KeyName: single(keyName) })),
    CipherData: only({ CipherValue: nonEmpty() }),
  }),
);

const encryptedUri = cite(
  'TS 24.379 6.6.2.3.4',
  has({
    fields: equals('iv;key-id;alg'),
    alg: equals(URI_ENCRYPTION_ALGORITHM),
    host: equals(URI_ENCRYPTION_HOST),
    'key-id': quirk('plain-base64-in-uris', keyName),
    alphabet: quirk('plain-base64-in-uris', equals('ordinary')),
  }),
);

const encryption = waivable(
  'xml-encryption',
  allOf(
    has(
      { EncryptedData: optional(encryptedData), uri: optional(encryptedUri) },
      equals('encrypted', 'TS 24.379 6.6.2'),
    ),
  ),
);

/** The layout of a Signature element whose one reference is `reference`. */
export const signatureLayout = (reference: Rule, canonicalisation: Rule = present()): Shape => ({
  SignedInfo: has({
    CanonicalizationMethod: has({ '@Algorithm': canonicalisation }),
    SignatureMethod: algorithm(XmlAlgorithm.hmacSha256, { HMACOutputLength: optional() }),
    Reference: single(
      has({ '@URI': reference, DigestMethod: algorithm(XmlAlgorithm.sha256), DigestValue: nonEmpty() }),
    ),
  }),
  SignatureValue: nonEmpty(),
  KeyInfo: has({ KeyName: single(keyName) }),
  Object: absent(),
});

const signature = cite(
  'TS 37.579-1 table 5.5.13.1-1',
  has({
    digest: verified('TS 24.379 6.6.3.3.3'),
    value: verified('TS 24.379 6.6.3.3.3'),
    ...signatureLayout(matches(/^cid:/, 'a cid: URL')),
  }),
);

/** An XML part of a SIP body, encrypted and signed with the CSK. `content` has the rule for its root. */
export const xmlPart = (clause: string, content: Shape): Rule =>
  single(
    has(
      {
        ...content,
        'Content-ID': waivable('xml-signatures', nonEmpty('TS 24.379 6.6.3.3.3')),
        signature: waivable('xml-signatures', signature),
        encryption,
        'needless encryption': waivable('xml-encryption', absent('TS 24.379 6.6.2')),
      },
      present(clause),
    ),
  );
