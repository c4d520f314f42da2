import type { Service } from '@mcx/upper-tester';
import type { Parameters } from './config';

/** The names of one MC service's users and servers (TS 37.579-5 9.2). None is ever resolved. */
export interface Identities extends SipIdentities {
  readonly domain: string;
  /** User A is the UE; B and C are simulated. */
  readonly users: Readonly<Record<'A' | 'B' | 'C', string>>;
  readonly groups: Readonly<Record<'A' | 'B' | 'T', string>>;
  readonly functionalAlias: string;
  readonly serverPsi: string;
  readonly participatingPsi: string;
  readonly callSession: string;
  readonly preEstablishedSession: string;
  readonly kms: string;
  readonly cms: string;
  readonly gms: string;
  readonly gmsProxy: string;
  readonly cmsXcapRoot: string;
  readonly gmsXcapRoot: string;
  /** The MC service UE ID in the UE configuration's XCAP path. */
  readonly ueId: string;
}

type ServiceNames = Pick<Identities, 'users' | 'groups' | 'functionalAlias'>;

export interface SipIdentities {
  readonly homeDomain: string;
  readonly privateId: string;
  /** What the UE registers: `publicId`, or the temporary identity made from the IMSI. */
  readonly registeredId: string;
  /** The default public user identity, used in everything but REGISTER. */
  readonly publicId: string;
}

export const SCSCF_HOST = 'scscf.3gpp.org';
export const PLMN = '00101';
export const USER_PROFILE_INDEX = 49;
export const MAX_EXPIRES = 4294967295;

export const httpPaths = {
  authorisation: '/idms/auth',
  login: '/idms/userauth',
  token: '/idms/token',
  kmsInit: '/keymanagement/identity/v1/init',
  kmsKeyProvision: '/keymanagement/identity/v1/keyprov',
} as const;

export function sipIdentitiesOf(parameters: Parameters): SipIdentities {
  const publicId = parameters.px_MCX_SIP_PublicUserId_A_1;
  if (!parameters.px_MCX_SIP_RegistrationWithTemporaryIdentities) {
    const { px_MCX_SIP_HomeDomain_A: homeDomain, px_MCX_SIP_PrivateUserId_A: privateId } = parameters;
    return { homeDomain, privateId, registeredId: publicId, publicId };
  }
  // TS 23.003 13.2 to 13.4B, with the test PLMN's two-digit MNC.
  const imsi = parameters.px_IMSI_Def;
  const homeDomain = `ims.mnc0${imsi.slice(3, 5)}.mcc${imsi.slice(0, 3)}.3gppnetwork.org`;
  const privateId = `${imsi}@${homeDomain}`;
  return { homeDomain, privateId, registeredId: `sip:${privateId}`, publicId };
}

const mcpttNames = (parameters: Parameters): ServiceNames => ({
  users: {
    A: parameters.px_MCPTT_ID_User_A,
    B: parameters.px_MCPTT_ID_User_B,
    C: parameters.px_MCPTT_ID_User_C,
  },
  groups: {
    A: parameters.px_MCPTT_Group_A_ID,
    B: parameters.px_MCPTT_Group_B_ID,
    T: parameters.px_MCPTT_Group_T_ID,
  },
  functionalAlias: parameters.px_MCPTT_ID_FA_A,
});

const mcdataNames = (parameters: Parameters): ServiceNames => ({
  users: {
    A: parameters.px_MCData_ID_User_A,
    B: parameters.px_MCData_ID_User_B,
    C: parameters.px_MCData_ID_User_C,
  },
  groups: { ...mcpttNames(parameters).groups, A: parameters.px_MCData_Group_A_ID },
  functionalAlias: parameters.px_MCData_ID_FA_A,
});

export function identitiesOf(parameters: Parameters, service: Service): Identities {
  const domain = parameters.px_MCX_DomainName_Organization_A;
  const imei = parameters.px_IMEI_Def;
  return {
    ...sipIdentitiesOf(parameters),
    ...(service === 'mcptt' ? mcpttNames(parameters) : mcdataNames(parameters)),
    domain,
    serverPsi: `sip:${service}-server-A@${domain}`,
    participatingPsi: `sip:participating-${service}-function-A@${domain}`,
    callSession: `sip:${service}-session-A@cf.${domain}`,
    preEstablishedSession: `sip:sessionB@cf.${domain}`,
    kms: `kms.${domain}`,
    cms: `cms.${domain}`,
    gms: `gms.${domain}`,
    gmsProxy: `subscription-proxy.gms.${domain}`,
    cmsXcapRoot: `http://xcap.cms.${domain}`,
    gmsXcapRoot: `http://xcap.gms.${domain}`,
    ueId: `urn:gsma:imei:${imei.slice(0, 8)}-${imei.slice(8, 14)}-0`,
  };
}

/** The OAuth scopes that a client of the service needs (TS 37.579-1 table 5.5.4.10.1-1). */
export function scopesOf(service: Service): Record<'openid' | 'service' | 'kms' | 'cms' | 'gms', string> {
  const prefix = `3gpp:mc:${service === 'mcptt' ? 'ptt' : 'data'}`;
  return {
    openid: 'openid',
    service: `${prefix}_service`,
    kms: `${prefix}_key_management_service`,
    cms: `${prefix}_config_management_service`,
    gms: `${prefix}_group_management_service`,
  };
}
