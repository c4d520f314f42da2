import { fields, ruleset } from '@mcx/service-kit';
import { isIpv6 } from '@mcx/wire';
import { elementsOf, type XmlElement } from '@mcx/xml-security';
import type { DocumentSource } from './source';
import { USER_INFO_IDS, UserProfileParts } from './user-profile-parts';

const el = elementsOf('urn:3gpp:ns:mcdata:user-profile:1.0');
const parts = new UserProfileParts(el);

const PERMISSIONS = {
  'allow-create-delete-user-alias': true,
  'allow-create-group-broadcast-group': true,
  'allow-create-user-broadcast-group': true,
  'allow-transmit-data': true,
  'allow-request-affiliated-groups': true,
  'allow-request-to-affiliate-other-users': true,
  'allow-recommend-to-affiliate-other-users': true,
  'allow-regroup': true,
  'allow-presence-status': true,
  'allow-request-presence': true,
  'allow-activate-emergency-alert': true,
  'allow-cancel-emergency-alert': true,
  'allow-cancel-emergency-alert-any-user': true,
  'allow-enable-disable-user': true,
  'allow-enable-disable-UE': true,
  'allow-off-network-manual-switch': true,
  'allow-off-network': true,
  'allow-query-functional-alias-other-user': true,
  'allow-takeover-functional-alias-other-user': true,
  'allow-one-to-one-communication-from-any-user': true,
};

/** TS 37.579-1 table 5.5.8.11-1. */
export function mcdataUserProfile(source: DocumentSource): XmlElement {
  return parts.root('mcdata', source.ids, [
    el('Common', common(source), { index: 0 }),
    el('OnNetwork', onNetwork(source), { index: 0 }),
    el('OffNetwork', [groupInfo(source), el('User-Info-ID', USER_INFO_IDS[0])], { index: 0 }),
    ruleset(fields(el, PERMISSIONS)),
  ]);
}

function common({ ids, parameters }: DocumentSource): XmlElement[] {
  const self = { uri: ids.users.A };
  const kms = parts.entry('MCData-ID-KMSURI', { uri: ids.kms });
  const address = parameters.px_MCData_IPConnectivityEndpointAddress_B;
  const addressOfB = el('IPInformationListEntry', [
    el(isIpv6(address) ? 'IPv6Address' : 'IPv4Address', address),
  ]);
  return [
    el('UserAlias', [el('alias-entry', parameters.px_MCData_User_A_Alias)]),
    parts.entry('MCDataUserID', self),
    el('MissionCriticalOrganization', ids.domain),
    el('FileDistribution', [el('FD-Cancel-List-Entry', [parts.entry('MCData-ID', self), kms], { index: 0 })]),
    el('TxRxControl', [
      el('MaxData1To1', 65535),
      el('MaxTime1To1', 'PT18H12M15S'),
      parts.list('TxReleaseList', self),
    ]),
    parts.list('GroupEmergencyAlert', self),
    el('One-to-One-Communication', [
      el('One-to-One-CommunicationListEntry', [
        parts.entry('MCData-ID', { index: 0, uri: ids.users.B, anyExt: [el('IPInformation', [addressOfB])] }),
        parts.proSeUser('ProSeUserID-entry', 0),
        kms,
      ]),
    ]),
  ];
}

function onNetwork(source: DocumentSource): XmlElement[] {
  const { ids } = source;
  const mediaStorage = `msf.${ids.domain}`;
  return [
    groupInfo(source),
    el('MaxAffiliationsN2', 10),
    parts.list('One-To-One-EmergencyAlert', { uri: ids.users.A }),
    el('anyExt', [
      el('MCDataContentServerURI', `http://${mediaStorage}/userA/files`),
      parts.functionalAliases(ids),
      el('MessageStoreHostname', mediaStorage),
      el('IncomingOne-to-OneCommunicationList', [
        el('One-to-One-CommunicationListEntry', [
          parts.entry('MCData-ID', { index: 0, uri: ids.users.B }),
          parts.entry('MCData-ID-KMSURI', { index: 0, uri: ids.kms }),
        ]),
      ]),
    ]),
  ];
}

function groupInfo({ ids, urls }: DocumentSource): XmlElement {
  return el('MCDataGroupInfo', [
    parts.entry('MCData-Group-ID', { uri: ids.groups.A }),
    parts.entry('GMS-App-Serv-Id', { uri: ids.gms }),
    parts.entry('IdMS-Token-Endpoint', { uri: urls.token }),
    parts.entry('GroupKMSURI', { uri: ids.kms }),
    el('RelativePresentationPriority', 7),
  ]);
}
