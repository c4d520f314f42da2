// What the group documents of MCPTT and MCData have in common.
import type { DocumentChanges } from '@mcx/contracts';
import type { Identities, Parameters } from '@mcx/parameters';
import { fields, ruleset } from '@mcx/service-kit';
import { elementsOf, type XmlElement } from '@mcx/xml-security';
import type { Member } from '../members';

export const poc = elementsOf('urn:oma:xml:poc:list-service');
export const mc = elementsOf('urn:3gpp:ns:mcpttGroupInfo:1.0');
const xdm = elementsOf('urn:oma:xml:xdm:extensions');

export const OFF_NETWORK_ADDRESSES = {
  'off-network-ProSe-layer-2-group-id': '00000A',
  'off-network-IP-multicast-address': '0.0.0.0',
  // The approved suite hex-encodes these three octets twice.
  'off-network-ProSe-relay-service-code': '123456',
};

/** The temporary group that group A is a part of. */
export interface Regrouping {
  readonly id: string;
  readonly constituents: readonly string[];
  readonly requestor: string;
}

/** All that a group document is made from. */
export interface GroupSource {
  readonly ids: Identities;
  readonly parameters: Parameters;
  readonly changes: DocumentChanges;
  readonly regrouped?: Regrouping;
  readonly members: readonly Member[];
}

interface ServiceContent {
  readonly name: string;
  readonly icsi: string;
  readonly media?: XmlElement[];
  readonly actions: XmlElement[];
  readonly properties: XmlElement[];
  memberProperty(user: string): XmlElement;
}

export function groupDocument({ ids, members, regrouped }: GroupSource, service: ServiceContent): XmlElement {
  const entries = members.map(({ userId: uri, priority, participantType }) => {
    const properties = [
      mc('user-priority', priority),
      mc('participant-type', participantType),
      service.memberProperty(uri),
    ];
    return poc('entry', properties, { uri });
  });
  const supported = xdm('service', [xdm.optional('group-media', service.media)], { enabler: service.icsi });
  const content = [
    poc('display-name', service.name),
    poc('list', entries),
    ruleset(service.actions),
    xdm('supported-services', [supported]),
    ...service.properties,
    regrouped && regrouping(regrouped),
  ];
  return poc('group', [poc('list-service', content, { uri: ids.groups.A })]);
}

/** TS 37.579-1 table 5.3.22.4-5. */
function regrouping({ id, constituents, requestor }: Regrouping): XmlElement {
  const content = fields(mc, {
    'constituent-MCPTT-group-IDs': constituents.map((each) => mc('constituent-MCPTT-group-ID', each)),
    'protect-media': true,
    'protect-floor-control-signalling': true,
  });
  return mc('on-network-regrouped', content, {
    'temporary-MCPTT-group-ID': id,
    'temporary-MCPTT-group-requestor': requestor,
  });
}
