import { Namespace } from '@mcx/bodies';
import { type Field, field, flatten, opaque } from '@mcx/engine';
import {
  parseEncryptedUri,
  type XmlElement,
  XMLDSIG_NAMESPACE,
  XMLENC_NAMESPACE,
  XSI_NAMESPACE,
} from '@mcx/xml-security';

/** What templates call a namespace, whichever prefix the UE chose. */
const prefixes = new Map<string, string>([
  [XMLDSIG_NAMESPACE, 'ds'],
  [XMLENC_NAMESPACE, 'xenc'],
  [Namespace.mcSettings, 'mcs'],
  [Namespace.mcpttAffiliation, 'aff'],
  [Namespace.mcpttFunctionalAlias, 'fa'],
  [Namespace.kmsExtensions, 'ext'],
  [Namespace.listService, 'poc'],
  [Namespace.groupInfo, 'mcpttgi'],
  [Namespace.xdmExtensions, 'oxe'],
  [Namespace.gmop, 'gmop'],
]);

const isEncrypted = ({ children }: XmlElement): boolean =>
  children.some(({ name, namespace }) => name === 'EncryptedData' && namespace === XMLENC_NAMESPACE);

function nameWithin({ name, namespace }: XmlElement, outerNamespace: string): string {
  if (namespace === outerNamespace) return name;
  const prefix = prefixes.get(namespace);
  return prefix ? `${prefix}:${name}` : `{${namespace}}${name}`;
}

/** An element with its attributes (`@name`) and children. One that changes namespace gets a prefix. */
export function xmlField(element: XmlElement, outerNamespace: string): Field {
  const name = nameWithin(element, outerNamespace);
  if (isEncrypted(element)) return opaque(name);
  const attributes = element.attributes
    .filter(({ namespace }) => namespace !== XSI_NAMESPACE)
    .map(({ name, value }) => (parseEncryptedUri(value) ? opaque(`@${name}`) : field(`@${name}`, value)));
  const children = element.children.map((child) => xmlField(child, element.namespace));
  return { name, value: element.text.trim(), children: flatten([attributes, children]) };
}
