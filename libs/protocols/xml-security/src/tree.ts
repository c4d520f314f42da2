export const XML_NAMESPACE = 'http://www.w3.org/XML/1998/namespace';
export const XSI_NAMESPACE = 'http://www.w3.org/2001/XMLSchema-instance';

export interface XmlAttribute {
  name: string;
  /** Empty for an attribute without a prefix. */
  namespace: string;
  /** In `xsi:type`, a bare name is in the namespace of its element; any other reads `{namespace}name`. */
  value: string;
}

/** An element as plain data: no prefixes, namespace declarations or comments. */
export interface XmlElement {
  name: string;
  namespace: string;
  attributes: XmlAttribute[];
  children: XmlElement[];
  /** The element's own character data; empty if that is only white space between children. */
  text: string;
}

export const isXsiType = ({ name, namespace }: XmlAttribute): boolean =>
  name === 'type' && namespace === XSI_NAMESPACE;

type Scalar = string | number | boolean;
/** Text, or children of which the undefined ones are dropped. */
export type XmlContent = Scalar | (XmlElement | undefined)[];
/** Undefined values are dropped. A name may begin with `xml:` or `xsi:`. */
export type XmlAttributes = Record<string, Scalar | undefined>;

export interface ElementFactory {
  (name: string, content?: XmlContent, attributes?: XmlAttributes): XmlElement;
  /** No element at all if the content is undefined. */
  optional(name: string, content: XmlContent | undefined, attributes?: XmlAttributes): XmlElement | undefined;
}

/** Builds the elements of one namespace: `el('list', [el('entry', [], { uri })])`. */
export function elementsOf(namespace: string): ElementFactory {
  const element = (name: string, content: XmlContent = [], attributes: XmlAttributes = {}): XmlElement => ({
    name,
    namespace,
    attributes: Object.entries(attributes).flatMap(([key, value]) =>
      value === undefined ? [] : [toAttribute(key, String(value))],
    ),
    children: Array.isArray(content) ? content.filter((item) => item !== undefined) : [],
    text: Array.isArray(content) ? '' : String(content),
  });
  const optional: ElementFactory['optional'] = (name, content, attributes) =>
    content === undefined ? undefined : element(name, content, attributes);
  return Object.assign(element, { optional });
}

function toAttribute(key: string, value: string): XmlAttribute {
  if (key.startsWith('xml:')) return { name: key.slice(4), namespace: XML_NAMESPACE, value };
  if (key.startsWith('xsi:')) return { name: key.slice(4), namespace: XSI_NAMESPACE, value };
  return { name: key, namespace: '', value };
}

/** The children of that name, in the parent's namespace unless another is given. */
export function children(parent: XmlElement | undefined, name: string, namespace?: string): XmlElement[] {
  const wanted = namespace ?? parent?.namespace;
  return parent?.children.filter((item) => item.name === name && item.namespace === wanted) ?? [];
}

export function child(
  parent: XmlElement | undefined,
  name: string,
  namespace?: string,
): XmlElement | undefined {
  return children(parent, name, namespace)[0];
}

/** Follows first children by name, within the namespace of the start. */
export function path(start: XmlElement | undefined, ...names: string[]): XmlElement | undefined {
  return names.reduce((parent, name) => child(parent, name), start);
}

export function attribute(element: XmlElement | undefined, name: string, namespace = ''): string | undefined {
  return element?.attributes.find((item) => item.name === name && item.namespace === namespace)?.value;
}
