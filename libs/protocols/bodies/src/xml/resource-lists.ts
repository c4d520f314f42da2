import { children, elementsOf, type XmlElement } from '@mcx/xml-security';
import { Namespace } from '../constants';
import { DocumentReader } from './reader';

export interface ResourceLists {
  /** Written as one list; read from every list, nested ones included. */
  uris: string[];
}

const el = elementsOf(Namespace.resourceLists);
const reader = new DocumentReader('RFC 4826 3.2');

export function writeResourceLists({ uris }: ResourceLists): XmlElement {
  const entries = uris.map((uri) => el('entry', [], { uri }));
  return el('resource-lists', [el('list', entries)]);
}

export function readResourceLists(root: XmlElement): ResourceLists {
  return { uris: urisIn(reader.root(root, 'resource-lists', Namespace.resourceLists)) };
}

function urisIn(list: XmlElement): string[] {
  const own = children(reader.clear(list), 'entry').map((entry) => reader.attribute(entry, 'uri'));
  return [...own, ...children(list, 'list').flatMap(urisIn)];
}
