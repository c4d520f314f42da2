// The MESSAGE requests of the network.
import { type Draft, locationConfiguration, serverMessage } from '@mcx/app-server';
import {
  type ClearPart,
  FeatureTag,
  Icsi,
  type McpttInfo,
  MediaType,
  writeAffiliationCommand,
  writeLocationReport,
} from '@mcx/bodies';
import type { ServerMessage } from '@mcx/contracts';
import type { Identities, Parameters } from '@mcx/parameters';
import type { SipRequest } from '@mcx/sip';
import { infoPart } from './info';

/** The head of a MESSAGE that is the server's own, and comes from no user. */
export const serviceMessage = (ids: Identities): SipRequest =>
  serverMessage(ids, { icsi: Icsi.mcptt, assertsService: true });

export function draftMessage(
  message: Exclude<ServerMessage, { type: 'cskDownload' }>,
  ids: Identities,
  parameters: Parameters,
): Draft {
  switch (message.type) {
    case 'locationConfiguration':
      return locationConfiguration(ids, 'mcptt');
    case 'affiliationCommand':
      return affiliationCommand(ids);
    case 'emergencyAlert':
      return emergencyAlert(ids, parameters, message.active);
    case 'remoteGroupCallRequest':
      return remoteGroupCall(ids, parameters, {
        requestType: 'remotely-initiated-group-call-request',
        notifyRemoteUser: message.notifyUser,
      });
    case 'remoteGroupCallResponse':
      return remoteGroupCall(ids, parameters, {
        responseType: 'remotely-initiated-group-call-response',
        remotelyInitiatedCallOutcome: 'success',
      });
  }
}

/** TS 37.579-1 table 5.5.3.7-1. */
const affiliationCommand = (ids: Identities): Draft => ({
  request: serviceMessage(ids),
  parts: [
    infoPart(ids, { callingUserId: undefined }),
    { type: MediaType.mcpttAffiliationCommand, xml: writeAffiliationCommand({ affiliate: [ids.groups.A] }) },
  ],
});

/** TS 37.579-2 tables 6.1.1.16.3.3-1A, -1B and -3A. */
function emergencyAlert(ids: Identities, parameters: Parameters, active: boolean): Draft {
  const coordinate = {
    latitude: parameters.px_MCX_CoordinateLatitude_Client_B,
    longitude: parameters.px_MCX_CoordinateLongitude_Client_B,
  };
  const location: ClearPart = {
    type: MediaType.mcpttLocationInfo,
    xml: writeLocationReport({ type: 'Emergency', coordinate }, 'mcptt'),
  };
  const info = infoPart(ids, {
    callingGroupId: ids.groups.A,
    alert: active,
    organisation: active ? ids.domain : undefined,
  });
  return {
    request: serverMessage(ids, { icsi: Icsi.mcptt, featureTag: FeatureTag.mcptt, assertsService: false }),
    parts: active ? [info, location] : [info],
  };
}

/** TS 37.579-2 tables 6.1.5.1.3.3-7 and 6.1.5.2.3.3-1, with the P-Asserted-Service of TS 24.379 10.1.5.3.2. */
const remoteGroupCall = (ids: Identities, parameters: Parameters, info: McpttInfo): Draft => ({
  request: serverMessage(ids, {
    icsi: Icsi.mcptt,
    featureTag: FeatureTag.mcptt,
    assertedIdentity: parameters.px_MCX_SIP_PublicUserId_B,
    assertsService: true,
  }),
  parts: [infoPart(ids, { callingGroupId: ids.groups.A, ...info })],
});
