import { z } from 'zod';
import { flag, ipAddress, port, secret, text } from './value-types';

const pdnType = z.enum(['ims', 'internet', 'mcx', 'none']);
const bearerId = (fallback: number): z.ZodDefault<z.ZodInt> => z.int().min(5).max(13).default(fallback);
const digits = (pattern: RegExp, rule: string, fallback: string): z.ZodDefault<z.ZodString> =>
  z.string().regex(pattern, rule).default(fallback);

/** TS 37.579-5 clause 9, with the approved suite's defaults, and ours where it has none. */
export const pixitShape = {
  px_MCPTT_ID_User_A: text('mcptt-userA-id@mcptt-op.gov'),
  px_MCPTT_ID_User_B: text('mcptt-userB-id@mcptt-op.gov'),
  px_MCPTT_ID_User_C: text('mcptt-userC-id@mcptt-op.gov'),
  px_MCPTT_User_A_Alias: text('mcptt-user-A-alias'),
  px_MCPTT_ID_FA_A: text('mcptt-FA-A-id@mcptt-op.gov'),
  px_MCPTT_Group_A_ID: text('mcptt-group-A@mcptt-op.gov'),
  px_MCPTT_Group_A_Name: text('mcptt-group-A-name'),
  px_MCPTT_Group_A_preferred_VCodec: text('AMR-WB'),
  px_MCPTT_Group_B_ID: text('mcptt-group-B@mcptt-op.gov'),
  px_MCPTT_Group_T_ID: text('mcptt-group-T@mcptt-op.gov'),

  px_MCData_ID_User_A: text('mcdata-user-A-id@mcptt-op.gov'),
  px_MCData_ID_User_B: text('mcdata-user-B-id@mcptt-op.gov'),
  px_MCData_ID_User_C: text('mcdata-user-C-id@mcptt-op.gov'),
  px_MCData_User_A_Alias: text('mcdata-user-A-alias'),
  px_MCData_ID_FA_A: text('mcdata-FA-A-id@mcptt-op.gov'),
  px_MCData_Group_A_ID: text('mcdata-group-A@mcptt-op.gov'),
  px_MCData_Group_A_Name: text('mcdata-group-A-name'),
  px_MCData_IPConnectivityEndpointAddress_B: ipAddress.default('127.0.0.1'),

  px_MCX_DomainName_Organization_A: text('mcptt-op.gov'),
  px_MCX_Group_A_Owner_Organization: text('mcptt-op.gov'),
  px_MCX_GroupCreationXUI: text('mcx-gms@mcptt-op.gov'),
  px_MCX_Client_B_ID: text('urn:uuid:cdcd34fb-c2f1-4488-a03a-6b5a5d360c47'),
  px_MCX_User_A_ParticipantType: text('first responder'),
  px_MCX_User_B_ParticipantType: text('first responder'),
  px_MCX_User_C_ParticipantType: text('first responder'),
  px_MCX_CoordinateLatitude_Client_B: z.number().min(-90).max(90).default(35.74428),
  px_MCX_CoordinateLongitude_Client_B: z.number().min(-180).max(180).default(139.69806),

  px_MCX_User_A_username: text('MCPTT#U01'),
  px_MCX_User_A_password: text('psw@MCPTT&7'),
  px_MCX_OAuth_ClientId_A: text('mcx-client'),
  px_MCX_OAuth_RedirectURI_A: text('http://mcx-client.invalid/callback'),
  px_MCX_TrK: secret(32),
  px_MCX_TrK_ID: secret(4),
  px_MCX_InK: secret(32),
  px_MCX_InK_ID: secret(4),

  px_MCX_SIP_HomeDomain_A: text('ims.example.org'),
  px_MCX_SIP_PrivateUserId_A: text('user-a@ims.example.org'),
  px_MCX_SIP_PublicUserId_A_1: text('sip:user-a@ims.example.org'),
  px_MCX_SIP_PublicUserId_B: text('sip:user-b@ims.example.org'),
  px_MCX_SIP_RegistrationWithTemporaryIdentities: flag(false),
  px_MCX_CiphAlgo_Def: z.enum(['des_ede3_cbc', 'aes_cbc', 'nociph']).default('des_ede3_cbc'),
  px_MCX_IPSecAlgorithm: z.enum(['hmac_sha_1_96', 'hmac_md5_96']).default('hmac_sha_1_96'),
  px_IMSI_Def: digits(/^\d{6,15}$/, 'must be 6 to 15 digits', '001010123456789'),
  px_IMEI_Def: digits(/^\d{14,15}$/, 'must be 14 or 15 digits', '123456789012340'),

  px_MCX_IdMS_auth_Port: port(),
  px_MCX_IdMS_token_Port: port(),
  px_MCX_HTTP_Proxy_Port: port(),
  px_MCX_InitialConfigServer_Port: port(),
  px_MCX_InitialConfigServer_UriPath: z.string().startsWith('/').default('/cms/initial-ue-config'),

  px_MCX_APN: text('mcx-apn'),
  px_MCX_InitialRegistration_TypeOfPDN1: pdnType.exclude(['none']).default('ims'),
  px_MCX_InitialRegistration_TypeOfPDN2: pdnType.default('none'),
  px_MCX_InitialRegistration_TypeOfPDN3: pdnType.default('none'),
  px_MCX_IPCAN_EpsBearerId_IMS: bearerId(5),
  px_MCX_IPCAN_EpsBearerId_INTERNET: bearerId(6),
  px_MCX_IPCAN_EpsBearerId_MCX: bearerId(7),
  px_MCX_IPCAN_DedicatedEpsBearerId_MCPTT: bearerId(8),
};
