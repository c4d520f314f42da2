// Between the bus's primitives and the messages of ipcan.proto.
import type { IpcanConfirmation, IpcanRequest, PacketFilter, SrtpConnection } from '@mcx/contracts';
import type { Access, PdnType } from '@mcx/parameters';

export interface SystemConfirmation {
  readonly ranType: string;
  readonly pduSessionEstReqInd: { readonly pduSessionId: number } | null;
}

const RAN_TYPES: Partial<Record<string, Access>> = {
  RAN_TYPE_EUTRA_FDD: 'eutra-fdd',
  RAN_TYPE_EUTRA_TDD: 'eutra-tdd',
  RAN_TYPE_NR: 'nr',
};

const DIRECTIONS: Record<PacketFilter['direction'], string> = {
  downlinkOnly: 'DIRECTION_DOWNLINK_ONLY',
  uplinkOnly: 'DIRECTION_UPLINK_ONLY',
  bidirectional: 'DIRECTION_BIDIRECTIONAL',
};

const MEMBERS: Record<IpcanRequest['name'], string> = {
  Init: 'init',
  CellConfig: 'cellConfig',
  CellPower: 'cellPower',
  CellChange: 'cellChange',
  InitialRegistration4G: 'initialRegistrationEutra',
  InitialRegistration5G: 'initialRegistrationNr',
  ExplicitMCXRegistration4G: 'explicitMcxRegistrationEutra',
  ExplicitMCXRegistration5G: 'explicitMcxRegistrationNr',
  RRCConnectionSetup4G_MO: 'rrcConnectionSetupEutraMo',
  RRCConnectionSetup5G_MO: 'rrcConnectionSetupNrMo',
  RRCConnectionSetup4G_MT: 'rrcConnectionSetupEutraMt',
  RRCConnectionSetup5G_MT: 'rrcConnectionSetupNrMt',
  ActivateDedicatedEpsBearer: 'activateDedicatedEpsBearer',
  AddQosFlow: 'addQosFlow',
  DeactivateDedicatedEpsBearer: 'deactivateDedicatedEpsBearer',
  RemoveQosFlow: 'removeQosFlow',
  RRCConnectionRelease: 'rrcConnectionRelease',
  Release: 'release',
  PduSessionEstReqAck: 'pduSessionEstReqAck',
};

const typed = (network: { readonly type: PdnType }): object => ({
  ...network,
  type: `PDN_TYPE_${network.type.toUpperCase()}`,
});

const filtered = (resource: { readonly filters: readonly PacketFilter[] }): object => ({
  ...resource,
  filters: resource.filters.map((filter) => ({ ...filter, direction: DIRECTIONS[filter.direction] })),
});

function contentOf(request: IpcanRequest): object {
  switch (request.name) {
    case 'InitialRegistration4G':
      return { ...request, pdns: request.pdns.map(typed) };
    case 'InitialRegistration5G':
      return { pduSessions: request.pduSessions.map(typed) };
    case 'ExplicitMCXRegistration4G':
      return typed(request.pdn);
    case 'ExplicitMCXRegistration5G':
      return typed(request.pduSession);
    case 'ActivateDedicatedEpsBearer':
      return { bearers: request.bearers.map(filtered) };
    case 'AddQosFlow':
      return { flows: request.flows.map(filtered) };
    default:
      return request;
  }
}

export const systemRequest = (benchId: string, request: IpcanRequest): object => ({
  benchId,
  [MEMBERS[request.name]]: contentOf(request),
});

export const confirmationOf = ({ ranType, pduSessionEstReqInd }: SystemConfirmation): IpcanConfirmation => ({
  ranType: RAN_TYPES[ranType],
  indication: pduSessionEstReqInd ? { name: 'PduSessionEstReqInd', ...pduSessionEstReqInd } : undefined,
});

/** TS 33.180 tables E.3.2-1 and E.4.2-1. */
const PROFILE = {
  encryptionAlgorithm: 6,
  sessionEncryptionKeyLength: 16,
  sessionSaltKeyLength: 12,
  prf: 0,
  keyDerivationRate: 0,
  aeadAuthenticationTagLength: 16,
};

/** TS 33.180 table E.2.2-1. */
const GROUP_CALL_PROFILE = {
  ...PROFILE,
  authenticationAlgorithm: 4,
  rocTransmissionRate: 1,
  srtpAuthenticationTagLength: 4,
  srtcpAuthenticationTagLength: 0,
};

export const srtpTable = (benchId: string, connections: readonly SrtpConnection[]): object => ({
  benchId,
  connections: connections.map(({ local, localSsrc, key }) => ({
    local,
    localSsrc,
    config: key && { ...key, profile: key.carriesRoc ? GROUP_CALL_PROFILE : PROFILE },
  })),
});
