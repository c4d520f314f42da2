import { fields } from '@mcx/service-kit';
import { elementsOf, type XmlElement } from '@mcx/xml-security';
import type { DocumentSource } from './source';
import { groupPriority, onNetwork } from './ue-configuration-parts';

const el = elementsOf('urn:3gpp:mcptt:mcpttUEConfig:1.0');

/** TS 37.579-1 table 5.5.8.2-1. */
export function mcpttUeConfiguration({ ids }: DocumentSource): XmlElement {
  const common = fields(el, {
    'private-call': [el('Max-Simul-Call-N10', 2)],
    'MCPTT-Group-Call': fields(el, {
      'Max-Simul-Call-N4': 3,
      'Max-Simul-Trans-N5': 5,
      'Prioritized-MCPTT-Group': [groupPriority(el, 'MCPTT', ids.groups.A)],
    }),
  });
  const content = [el('common', common), onNetwork(el, 'MCPTT', ids.groups.A)];
  return el('mcptt-UE-configuration', content, { domain: ids.domain });
}
