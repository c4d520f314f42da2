// The documents with which a client creates a group or a temporary group (TS 24.481 7.2, 7.3).
import { child, children, elementsOf, type XmlElement } from '@mcx/xml-security';
import { Icsi, Namespace } from '../constants';
import { DocumentReader, nonEmpty } from './reader';

export interface NewGroup {
  /** Empty if the GMS is to propose one. */
  id: string;
  members?: string[];
  /** Only of a temporary group. */
  constituents?: string[];
}

const poc = elementsOf(Namespace.listService);
const mc = elementsOf(Namespace.groupInfo);
const xdm = elementsOf(Namespace.xdmExtensions);
const gmop = elementsOf(Namespace.gmop);
const groupReader = new DocumentReader('TS 24.481 7.2');
const gmopReader = new DocumentReader('TS 24.481 7.3.4.3');

export function writeNewGroup({ id, members, constituents }: NewGroup): XmlElement {
  const service = xdm('service', [xdm('group-media', [mc('mcptt-speech')])], { enabler: Icsi.mcptt });
  const ids = constituents?.map((each) => mc('constituent-MCPTT-group-ID', each));
  const content = [
    poc.optional(
      'list',
      members?.map((uri) => poc('entry', [], { uri })),
    ),
    xdm('supported-services', [service]),
    ids && mc('on-network-temporary', [mc('constituent-MCPTT-group-IDs', ids)]),
  ];
  return poc('group', [poc('list-service', content, { uri: id })]);
}

export function readNewGroup(root: XmlElement): NewGroup {
  const service = groupReader.child(groupReader.root(root, 'group', Namespace.listService), 'list-service');
  const ids = child(
    child(service, 'on-network-temporary', Namespace.groupInfo),
    'constituent-MCPTT-group-IDs',
  );
  return {
    id: groupReader.optionalAttribute(service, 'uri') ?? '',
    members: nonEmpty(
      children(child(service, 'list'), 'entry').map((entry) => groupReader.attribute(entry, 'uri')),
    ),
    constituents: nonEmpty(children(ids, 'constituent-MCPTT-group-ID').map((id) => groupReader.text(id))),
  };
}

export const writeRegroupCreation = (group: XmlElement): XmlElement =>
  gmop('document', [gmop('request', [gmop('group-regroup-creation', [group])])]);

/** Gives the document of the temporary group. */
export function readRegroupCreation(root: XmlElement): XmlElement {
  const request = gmopReader.child(gmopReader.root(root, 'document', Namespace.gmop), 'request');
  return gmopReader.child(
    gmopReader.child(request, 'group-regroup-creation'),
    'group',
    Namespace.listService,
  );
}

export const writeRegroupCreationResponse = (etag: string): XmlElement =>
  gmop('document', [
    gmop('response', [
      gmop('group-regroup-creation-response', [gmop('temporary-group-document-ETag', etag)]),
    ]),
  ]);
