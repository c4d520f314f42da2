import { DOMParser, Element, ParseError, Text, type Document, type Node } from '@xmldom/xmldom';
import { decodeSource, type Source } from './source';
import { isXsiType, type XmlAttribute, type XmlElement } from './tree';
import { checkWellFormed, MAX_DEPTH } from './well-formed';

const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';

/** Parses a document that is well-formed, or throws a DecodeError. */
export function parseXml(bytes: Buffer): XmlElement {
  return toTree(parseDom(bytes));
}

/** The root as a DOM element, for the work that needs prefixes: signatures and decryption. */
export function parseDom(bytes: Buffer): Element {
  return parseSource(decodeSource(bytes), MAX_DEPTH);
}

/** Parses UTF-8 element content as if it stood inside `context`, which is `depth` deep. Returns a wrapper. */
export function parseFragment(content: Buffer, context: Element, depth: number): Element {
  const declarations = [...namespacesInScope(context)].map(([prefix, namespace]) => {
    const escaped = namespace.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
    return ` xmlns${prefix && ':'}${prefix}="${escaped}"`;
  });
  const wrapped = [Buffer.from(`<content${declarations.join('')}>`), content, Buffer.from('</content>')];
  return parseSource(decodeSource(Buffer.concat(wrapped)), MAX_DEPTH - depth + 1);
}

function parseSource(source: Source, maxDepth: number): Element {
  checkWellFormed(source, maxDepth);
  let complaint = '';
  const parser = new DOMParser({
    // The default follows XML 1.1, which also rewrites NEL and LS and so would break digests.
    normalizeLineEndings: (text) => text.replace(/\r\n?/g, '\n'),
    onError: (_level, message) => {
      if (message.startsWith('Unicode replacement character')) return;
      complaint ||= message;
      throw new Error(message);
    },
  });
  let document: Document;
  try {
    document = parser.parseFromString(source.text, 'application/xml');
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const reason = /NamespaceError.*namespace is null/.test(complaint) ? 'undeclared prefix' : complaint;
    throw source.errorAt(indexAt(source.text, error.locator), reason, 'XML 1.0 2.1');
  }
  if (!document.documentElement) throw source.errorAt(0, 'missing root element', 'XML 1.0 2.1');
  return document.documentElement;
}

function indexAt(text: string, locator: { lineNumber?: number; columnNumber?: number } = {}): number {
  const lineEnds = [...text.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length);
  return (lineEnds[(locator.lineNumber ?? 1) - 2] ?? 0) + (locator.columnNumber ?? 1) - 1;
}

export function toTree(element: Element): XmlElement {
  return { ...withoutContent(element), children: childElements(element).map(toTree), text: ownText(element) };
}

export function ownText(element: Element): string {
  const text = [...element.childNodes].map((node) => (node instanceof Text ? node.data : '')).join('');
  return childElements(element).length > 0 && text.trim() === '' ? '' : text;
}

export function withoutContent(element: Element): XmlElement {
  const attributes = [...element.attributes]
    .filter(({ namespaceURI }) => namespaceURI !== XMLNS_NAMESPACE)
    .map(({ localName, name, namespaceURI, value }): XmlAttribute => {
      const item = { name: localName ?? name, namespace: namespaceURI ?? '', value };
      return isXsiType(item) ? { ...item, value: resolveType(value, element) } : item;
    });
  const name = element.localName ?? element.tagName;
  return { name, namespace: element.namespaceURI ?? '', attributes, children: [], text: '' };
}

function resolveType(qualifiedName: string, element: Element): string {
  const [name = '', prefix = ''] = qualifiedName.trim().split(':').reverse();
  const namespace = namespacesInScope(element).get(prefix) ?? '';
  return namespace === (element.namespaceURI ?? '') ? name : `{${namespace}}${name}`;
}

export function childElements(parent: Element): Element[] {
  return [...parent.childNodes].filter((node) => node instanceof Element);
}

/** The declarations on the element itself, by prefix; the default namespace has the empty one. */
export function namespacesDeclared(element: Element): [string, string][] {
  return [...element.attributes]
    .filter(({ namespaceURI }) => namespaceURI === XMLNS_NAMESPACE)
    .map(({ name, value }) => [name.slice('xmlns:'.length), value]);
}

export function namespacesInScope(node: Node | null): Map<string, string> {
  if (!(node instanceof Element)) return new Map();
  const scope = namespacesInScope(node.parentNode);
  for (const [prefix, namespace] of namespacesDeclared(node)) scope.set(prefix, namespace);
  return scope;
}
