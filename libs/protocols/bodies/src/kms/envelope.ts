import {
  attribute,
  child,
  elementsOf,
  parseXml,
  serializeXml,
  signedReferences,
  signElement,
  type SignatureEvidence,
  type XmlElement,
} from '@mcx/xml-security';
import { Namespace } from '../constants';
import { namedKey, type XmlKeys } from '../protection/keys';
import { DocumentReader } from '../xml/reader';

/** What requests and responses have in common. */
export interface KmsHeader {
  userUri: string;
  kmsUri: string;
  /** An xs:dateTime. */
  time: string;
  clientReqUrl: string;
  /** TrK-ID and Signature-ID: TS 33.180 D.2.2 and D.3.1 want them; the approved suite has neither. */
  transportKeyName?: string;
  signatureKeyName?: string;
}

export interface OpenedKmsMessage {
  /** The root as sent. */
  xml: XmlElement;
  /** Absent if the message is not signed. */
  signature?: SignatureEvidence;
}

type PayloadName = 'KmsRequest' | 'KmsResponse';

export const kms = elementsOf(Namespace.kms);
export const reader = new DocumentReader('TS 33.180 D.3.5');
const extension = elementsOf(Namespace.kmsExtensions);

/** `before` and `after` are the payload's own children on either side of ClientReqUrl. */
export function writeHeader(
  header: KmsHeader,
  { before = [], after = [] }: Partial<Record<'before' | 'after', (XmlElement | undefined)[]>>,
): (XmlElement | undefined)[] {
  return [
    kms('UserUri', header.userUri),
    kms('KmsUri', header.kmsUri),
    kms('Time', header.time),
    ...before,
    kms('ClientReqUrl', header.clientReqUrl),
    ...after,
    extension.optional('TrK-ID', header.transportKeyName),
    extension.optional('Signature-ID', header.signatureKeyName),
  ];
}

export function readHeader(payload: XmlElement): KmsHeader {
  const text = (name: string) => reader.text(reader.child(payload, name));
  return {
    userUri: text('UserUri'),
    kmsUri: text('KmsUri'),
    time: text('Time'),
    clientReqUrl: text('ClientReqUrl'),
    transportKeyName: reader.text(child(payload, 'TrK-ID', Namespace.kmsExtensions)),
    signatureKeyName: reader.text(child(payload, 'Signature-ID', Namespace.kmsExtensions)),
  };
}

/** Puts the payload in its `Signed…` envelope, or with no keys writes it bare. */
export function writeMessage(payload: XmlElement, keys: XmlKeys | undefined): Buffer {
  if (!keys) return serializeXml(payload);
  const envelope = kms(`Signed${payload.name}`, [payload]);
  return signElement(envelope, reader.attribute(payload, 'Id'), namedKey(keys, 'integrity'));
}

export function payloadOf(root: XmlElement, name: PayloadName): XmlElement {
  if (root.name === name) return reader.root(root, name, Namespace.kms);
  return reader.child(reader.root(root, `Signed${name}`, Namespace.kms), name);
}

/** Parses a request or response and checks its signature with the InK's keys. Ill-formed XML throws. */
export function openKmsMessage(bytes: Buffer, keys?: XmlKeys): OpenedKmsMessage {
  const xml = parseXml(bytes);
  const signature = signedReferences(bytes)[0]?.verify(keys?.integrity);
  if (!signature) return { xml };
  const name = xml.name.replace(/^Signed/, '');
  if (signature.uri === `#${attribute(child(xml, name), 'Id') ?? ''}`) return { xml, signature };
  const reason = `the reference "${signature.uri}" is not to the Id of <${name}>`;
  return { xml, signature: { ...signature, digest: { outcome: 'invalid', reason } } };
}
