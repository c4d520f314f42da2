import { type Draft, serverMessage } from '@mcx/app-server';
import {
  FeatureTag,
  Icsi,
  type McpttInfo,
  MediaType,
  writeLocationConfiguration,
  writeLocationRequest,
} from '@mcx/bodies';
import type { LocationMessage } from '@mcx/contracts';
import type { Identities } from '@mcx/parameters';
import type { XmlElement } from '@mcx/xml-security';
import { infoPart } from './info';

/** A MESSAGE of the participating function to user A, with an mcptt-info part first. */
export const participatingMessage = (
  ids: Identities,
  parts: Draft['parts'],
  { info, featureTag }: { info?: McpttInfo; featureTag?: string } = {},
): Draft => ({
  request: serverMessage(ids, {
    icsi: Icsi.mcptt,
    featureTag,
    assertedIdentity: ids.participatingPsi,
    assertsService: true,
  }),
  parts: [infoPart(ids, { callingUserId: undefined, ...info }), ...parts],
});

/** TS 24.379 13.2.2, 13.2.3 and 6.3.2.4. */
export function draftLocationMessage(message: LocationMessage, ids: Identities): Draft {
  const location = (xml: XmlElement) =>
    participatingMessage(ids, [{ type: MediaType.mcpttLocationInfo, xml }]);
  const notification = (info: McpttInfo) =>
    participatingMessage(ids, [], { info, featureTag: FeatureTag.mcptt });
  switch (message.type) {
    case 'configuration':
      return location(writeLocationConfiguration(message.configuration, 'mcptt'));
    case 'request':
      return location(writeLocationRequest(message.requestId, 'mcptt'));
    case 'groupArea':
      return notification({ associatedGroupId: ids.groups.A, inGroupArea: message.inside });
    case 'alertArea':
      return notification({ inAlertArea: message.inside });
  }
}
