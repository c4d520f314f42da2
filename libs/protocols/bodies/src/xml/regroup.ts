import { child, children, elementsOf, path, type XmlElement } from '@mcx/xml-security';
import { Namespace } from '../constants';
import { DocumentReader, nonEmpty } from './reader';

/** The creation or removal of a regroup that uses a preconfigured group. */
export interface Regroup {
  action: 'create' | 'remove';
  uri: string;
  preconfiguredGroup?: string;
  groups?: string[];
  users?: string[];
}

const el = elementsOf(Namespace.regroup);
const reader = new DocumentReader('TS 24.379 F.7');

export function writeRegroup({ action, uri, preconfiguredGroup, groups, users }: Regroup): XmlElement {
  const list = (kind: string, uris?: string[]) =>
    el.optional(
      `${kind}s-for-regroup`,
      uris?.map((each) => el(kind, each)),
    );
  const parameters = [
    // The schema wants this one even in a removal, which names no preconfigured group.
    el('preconfig-group-id', [el.optional('preconfigured-group', preconfiguredGroup)]),
    el('mcptt-regroup-uri', [el('mcptt-regroup-uri', uri)]),
    list('group', groups),
    list('user', users),
    el('regroup-action', action),
  ];
  return el('mcpttregroup', [el('mcpttregroup-Params', parameters)]);
}

export function readRegroup(root: XmlElement): Regroup {
  const parameters = reader.child(
    reader.root(root, 'mcpttregroup', Namespace.regroup),
    'mcpttregroup-Params',
  );
  const list = (kind: string) =>
    nonEmpty(children(child(parameters, `${kind}s-for-regroup`), kind).map((each) => reader.text(each)));
  return {
    action: reader.oneOf(reader.text(reader.child(parameters, 'regroup-action')), ['create', 'remove']),
    uri: reader.text(reader.child(reader.child(parameters, 'mcptt-regroup-uri'), 'mcptt-regroup-uri')),
    preconfiguredGroup: reader.text(path(parameters, 'preconfig-group-id', 'preconfigured-group')),
    groups: list('group'),
    users: list('user'),
  };
}
