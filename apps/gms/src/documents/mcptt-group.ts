import { Icsi } from '@mcx/bodies';
import { fields } from '@mcx/service-kit';
import type { XmlElement } from '@mcx/xml-security';
import { groupAreas } from './group-areas';
import { groupDocument, type GroupSource, mc, OFF_NETWORK_ADDRESSES, poc } from './group-parts';

/** TS 37.579-1 table 5.5.7.1-1. */
export function mcpttGroup(source: GroupSource): XmlElement {
  return groupDocument(source, {
    name: source.parameters.px_MCPTT_Group_A_Name,
    icsi: Icsi.mcptt,
    media: [mc('mcptt-speech')],
    memberProperty: () => mc('multi-talker-allowed'),
    actions: [
      mc('on-network-allow-getting-member-list', true),
      poc('allow-initiate-conference', true),
      poc('join-handling', true),
      mc('allow-MCPTT-emergency-call', true),
      mc('allow-imminent-peril-call', true),
      mc('allow-MCPTT-emergency-alert', true),
      mc('on-network-allow-getting-affiliation-list', true),
      mc('on-network-allow-conference-state', true),
    ],
    properties: [...properties(source), ...(source.changes.areaRules === 'group' ? groupAreas() : [])],
  });
}

function properties({
  parameters,
  changes: { multiTalker = false, preconfiguredUseOnly },
}: GroupSource): XmlElement[] {
  return fields(mc, {
    owner: parameters.px_MCX_Group_A_Owner_Organization,
    'preferred-voice-encodings': [mc('encoding', [], { name: parameters.px_MCPTT_Group_A_preferred_VCodec })],
    'level-within-group-hierarchy': 0,
    'level-within-user-hierarchy': 0,
    'preconfigured-group-use-only': preconfiguredUseOnly,
    'protect-media': true,
    'protect-floor-control-signalling': true,
    ...OFF_NETWORK_ADDRESSES,
    'off-network-in-progress-emergency-state-cancellation-timeout': 'PT18H12M15S',
    'off-network-in-progress-imminent-peril-state-cancellation-timeout': 'PT18H12M15S',
    'off-network-hang-timer': 'PT5S',
    'off-network-maximum-duration': 'PT1M',
    'off-network-queue-usage': true,
    'off-network-ProSe-signalling-PPPP': '01',
    'off-network-ProSe-media-PPPP': '01',
    'off-network-ProSe-emergency-call-signalling-PPPP': '08',
    'off-network-ProSe-emergency-call-media-PPPP': '08',
    'off-network-ProSe-imminent-peril-call-signalling-PPPP': '07',
    'off-network-ProSe-imminent-peril-call-media-PPPP': '07',
    'multi-talker-control': multiTalker,
    'max-number-simultaneous-talkers': multiTalker ? 2 : 1,
  });
}
