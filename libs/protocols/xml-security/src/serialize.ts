import { isXsiType, XML_NAMESPACE, XSI_NAMESPACE, type XmlAttribute, type XmlElement } from './tree';
import { ILLEGAL_CHARACTER } from './well-formed';

export interface SerializeOptions {
  /** Gives every namespace a prefix instead of making it the default. */
  prefixed?: boolean;
}

/** A UTF-8 document with no white space between its elements. */
export function serializeXml(root: XmlElement, options: SerializeOptions = {}): Buffer {
  const declaration = '<?xml version="1.0" encoding="UTF-8"?>\r\n';
  return Buffer.from(declaration + writeElement(root, outermost(''), options));
}

/** What lies between an element's tags, with every namespace declared so that it reads the same anywhere. */
export function serializeContent(parent: XmlElement, options: SerializeOptions): Buffer {
  return Buffer.from(writeContent(parent, outermost(undefined), options));
}

interface Scope {
  /** Undefined when the surroundings are unknown. */
  defaultNamespace: string | undefined;
  prefixes: Map<string, string>;
}

const outermost = (defaultNamespace: string | undefined): Scope => ({
  defaultNamespace,
  prefixes: new Map([[XML_NAMESPACE, 'xml']]),
});

function writeElement(element: XmlElement, outer: Scope, options: SerializeOptions): string {
  const scope = { ...outer, prefixes: new Map(outer.prefixes) };
  let declarations = '';

  const qualify = (namespace: string, name: string): string => {
    if (namespace === '') return name;
    if (!scope.prefixes.has(namespace)) {
      const prefix = namespace === XSI_NAMESPACE ? 'xsi' : `ns${scope.prefixes.size}`;
      scope.prefixes.set(namespace, prefix);
      declarations += ` xmlns:${prefix}="${escapeAttribute(namespace)}"`;
    }
    return `${scope.prefixes.get(namespace)}:${name}`;
  };
  const inOwnNamespace = (name: string) => (options.prefixed ? qualify(element.namespace, name) : name);
  const valueOf = (item: XmlAttribute): string => {
    if (!isXsiType(item)) return item.value;
    const [, namespace, name = ''] = /^\{(.*)\}(.*)$/.exec(item.value) ?? [];
    return namespace === undefined ? inOwnNamespace(item.value) : qualify(namespace, name);
  };

  const needsDefault = !options.prefixed || element.namespace === '';
  if (needsDefault && scope.defaultNamespace !== element.namespace) {
    scope.defaultNamespace = element.namespace;
    declarations += ` xmlns="${escapeAttribute(element.namespace)}"`;
  }
  const tag = inOwnNamespace(element.name);
  const attributes = element.attributes.map(
    (item) => ` ${qualify(item.namespace, item.name)}="${escapeAttribute(valueOf(item))}"`,
  );
  const start = tag + declarations + attributes.join('');
  const content = writeContent(element, scope, options);
  return content === '' ? `<${start}/>` : `<${start}>${content}</${tag}>`;
}

function writeContent({ text, children }: XmlElement, scope: Scope, options: SerializeOptions): string {
  return escape(text, /[&<>\r]/g) + children.map((item) => writeElement(item, scope, options)).join('');
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const escapeAttribute = (value: string) => escape(value, /[&<"\t\r\n]/g);

function escape(text: string, special: RegExp): string {
  if (ILLEGAL_CHARACTER.test(text)) {
    throw new RangeError(`${JSON.stringify(text)} holds a character that XML does not allow`);
  }
  return text.replace(special, (character) => ENTITIES[character] ?? `&#${character.charCodeAt(0)};`);
}
