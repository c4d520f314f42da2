import { Icsi } from '@mcx/bodies';
import { fields } from '@mcx/service-kit';
import type { XmlElement } from '@mcx/xml-security';
import { groupDocument, type GroupSource, mc, OFF_NETWORK_ADDRESSES } from './group-parts';

const english = (langText: string): XmlElement[] => fields(mc, { langType: 'English', langText });

const status = (id: number, shortText: string, description: string): XmlElement =>
  mc('status', fields(mc, { id, shortText: english(shortText), description: english(description) }));

/** TS 37.579-1 table 5.5.7.3-1. */
export function mcdataGroup(source: GroupSource): XmlElement {
  return groupDocument(source, {
    name: source.parameters.px_MCData_Group_A_Name,
    icsi: Icsi.mcdata,
    memberProperty: (uri) => mc('mcdata-mcdata-id', [], { uri }),
    actions: fields(mc, {
      'on-network-allow-getting-member-list': true,
      'mcdata-on-network-allow-getting-affiliation-list': true,
      'mcdata-allow-transmit-data-in-this-group': true,
    }),
    properties: fields(mc, {
      ...OFF_NETWORK_ADDRESSES,
      owner: source.parameters.px_MCX_Group_A_Owner_Organization,
      'level-within-group-hierarchy': 0,
      'mcdata-enhanced-status-operational-values': [
        status(0, 'going', 'going to the operation site'),
        status(1, 'arrived', 'just arrived at the operation site'),
      ],
      'level-within-user-hierarchy': 0,
      'mcdata-on-network-group-priority': 1,
      'mcdata-on-network-max-data-size-for-SDS': 10_000,
      'mcdata-on-network-max-data-size-for-FD': 10_000,
      'mcdata-on-network-max-data-size-auto-recv': 2000,
      'mcdata-off-network-ProSe-signalling-PPPP': '01',
      'mcdata-off-network-ProSe-media-PPPP': '01',
    }),
  });
}
