import { fields } from '@mcx/service-kit';
import { elementsOf, type XmlElement } from '@mcx/xml-security';
import type { DocumentSource } from './source';
import { groupPriority, onNetwork } from './ue-configuration-parts';

const el = elementsOf('urn:3gpp:mcdata:mcdataUEConfig:1.0');

/** TS 37.579-1 table 5.5.8.10-1. */
export function mcdataUeConfiguration({ ids }: DocumentSource): XmlElement {
  const priority = [groupPriority(el, 'MCData', ids.groups.A)];
  const common = fields(el, {
    'short-data-service': fields(el, { 'Max-Simul-SDS-Txns-Nc4': 2, 'SDS-Presentation-Priority': priority }),
    'file-distribution': fields(el, { 'Max-Simul-FD-Txns-Nc4': 4, 'FD-Presentation-Priority': priority }),
    'conversation-management': [el('Conversation-Presentation-Priority', priority)],
    'transmission-control': fields(el, {
      'Max-Simul-Data-Transmissions-Nc4': 3,
      'Max-Data-Transmissions-In-Group-Nc5': 3,
      'Data-Presentation-Priority': priority,
    }),
    'reception-control': fields(el, {
      'Max-Simul-Data-Reception-Nc4': 3,
      'Max-Data-Receptions-In-Group-Nc5': 5,
    }),
  });
  const content = [el('common', common), onNetwork(el, 'MCData', ids.groups.A), el('anyExt')];
  return el('mcdata-UE-configuration', content, { domain: ids.domain });
}
