import { places } from '@mcx/contracts';
import { fields, ruleset } from '@mcx/service-kit';
import { elementsOf, type XmlElement } from '@mcx/xml-security';
import type { DocumentSource } from './source';
import { type Entry, USER_INFO_IDS, UserProfileParts } from './user-profile-parts';

const el = elementsOf('urn:3gpp:mcptt:user-profile:1.0');
const parts = new UserProfileParts(el);

const groupA = ({ ids, parameters }: DocumentSource): Entry => ({
  index: 0,
  uri: ids.groups.A,
  name: parameters.px_MCPTT_Group_A_Name,
});
const userB = ({ ids }: DocumentSource): Entry => ({ index: 0, uri: ids.users.B, name: 'User B Name' });

/** TS 37.579-1 table 5.5.8.3-1. */
export function mcpttUserProfile(source: DocumentSource): XmlElement {
  const offNetwork = [parts.list('MCPTTGroupInfo', groupA(source)), el('User-Info-ID', USER_INFO_IDS[0])];
  return parts.root('mcptt', source.ids, [
    el('Common', common(source), { index: 0 }),
    el('OffNetwork', offNetwork, { index: 0 }),
    el('OnNetwork', onNetwork(source), { index: 0 }),
    ruleset(permissions(source)),
  ]);
}

function common(source: DocumentSource): XmlElement[] {
  const { ids, parameters } = source;
  const selectedGroup: Entry = { ...groupA(source), info: 'UseCurrentlySelectedGroup' };
  const initiation = [parts.list('MCPTTGroupInitiation', selectedGroup)];
  return [
    parts.entry('MCPTTUserID', { index: 0, uri: ids.users.A }),
    el('UserAlias', [el('alias-entry', parameters.px_MCPTT_User_A_Alias)]),
    el('ParticipantType', parameters.px_MCX_User_A_ParticipantType),
    el('MissionCriticalOrganization', ids.domain),
    el('PrivateCall', privateCall(source)),
    el('MCPTT-group-call', [
      el('MaxSimultaneousCallsN6', 3),
      el('EmergencyCall', initiation),
      el('ImminentPerilCall', initiation),
      parts.list('EmergencyAlert', selectedGroup),
      el('Priority', 10),
    ]),
  ];
}

function privateCall(source: DocumentSource): XmlElement[] {
  const recipient = [
    parts.entry('entry', { ...userB(source), info: 'UsePreConfigured' }),
    parts.proSeUser('ProSeUserID-entry', 0),
  ];
  return [
    el('PrivateCallList', [
      parts.entry('PrivateCallURI', userB(source)),
      parts.entry('PrivateCallURI', { index: 1, uri: source.ids.users.C, name: 'User C Name' }),
      parts.proSeUser('PrivateCallProSeUser', 0),
      parts.proSeUser('PrivateCallProSeUser', 1),
    ]),
    el('EmergencyCall', [el('MCPTTPrivateRecipient', recipient)]),
  ];
}

function onNetwork(source: DocumentSource): XmlElement[] {
  const { ids, changes } = source;
  const { areaRules } = changes;
  const affiliationRules = fields(el, {
    RulesForAffiliation: [el('ListOfLocationCriteria', parts.movement(places.west, places.east))],
    RulesForDeaffiliation: [el('ListOfLocationCriteria', parts.movement(places.east, places.west))],
    'manual-deaffiliation-not-allowed-if-affiliation-rules-are-met': true,
  });
  const users = Object.values(ids.users).map((uri) => ({ uri }));
  return [
    parts.list('MCPTTGroupInfo', {
      ...groupA(source),
      anyExt: !areaRules || areaRules === 'affiliation' ? affiliationRules : undefined,
    }),
    el('MaxAffiliationsN2', 20),
    el('MaxSimultaneousTransmissionsN7', 20),
    ...(areaRules ? [] : [parts.list('ImplicitAffiliations', groupA(source))]),
    parts.list('PrivateEmergencyAlert', { ...userB(source), info: 'UsePreConfigured' }),
    el('anyExt', [
      parts.list('RemoteGroupSelectionURIList', ...users),
      parts.functionalAliases(ids, changes),
    ]),
  ];
}

function permissions({ changes }: DocumentSource): XmlElement[] {
  return fields(el, {
    'allow-create-delete-user-alias': true,
    'allow-private-call': true,
    'allow-private-call-to-any-user': true,
    'allow-manual-commencement': true,
    'allow-automatic-commencement': !changes.noAutomaticCommencement,
    'allow-force-auto-answer': true,
    'allow-failure-restriction': false,
    'allow-private-call-media-protection': true,
    'allow-private-call-floor-control-protection': true,
    'allow-emergency-private-call': true,
    'allow-cancel-private-emergency-call': true,
    'allow-emergency-group-call': true,
    'allow-cancel-group-emergency': true,
    'allow-imminent-peril-call': true,
    'allow-cancel-imminent-peril': true,
    'allow-activate-emergency-alert': true,
    'allow-cancel-emergency-alert': true,
    'allow-create-group-broadcast-group': true,
    'allow-create-user-broadcast-group': true,
    'allow-offnetwork': true,
    'allow-listen-both-overriding-and-overridden': false,
    'allow-transmit-during-override': false,
    'allow-off-network-group-call-change-to-emergency': true,
    'allow-imminent-peril-change': true,
    'allow-regroup': true,
    'allow-presence-status': true,
    'allow-request-presence': true,
    'allow-private-call-participation': true,
    'allow-override-of-transmission': true,
    'allow-manual-off-network-switch': true,
    anyExt: fields(el, {
      'allow-request-private-call-call-back': true,
      'allow-cancel-private-call-call-back': true,
      'allow-request-remote-initiated-ambient-listening': true,
      'allow-request-locally-initiated-ambient-listening': true,
      'allow-request-first-to-answer-call': true,
      'allow-request-remote-init-private-call': true,
      'allow-query-functional-alias-other-user': true,
      'allow-request-remote-init-group-call': true,
      'allow-takeover-functional-alias-other-user': true,
      'allow-location-info-when-talking': false,
    }),
  });
}
