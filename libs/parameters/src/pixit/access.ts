import { z } from 'zod';
import { domainName, flag, hex, identity, marked, matching, secret, sipUri } from '../value-types';

/** The names of TS 37.579-5 annex E, which a TTCN-3 configuration has. */
const pdnSpellings = { imsPDN: 'ims', internetPDN: 'internet', mcxPDN: 'mcx', noPDN: 'none' };
const firstPdn = marked(z.enum(['ims', 'internet', 'mcx']), { spellings: pdnSpellings });
const furtherPdn = marked(z.enum([...firstPdn.options, 'none']), { spellings: pdnSpellings });

export const bearerId = (fallback: number): z.ZodDefault<z.ZodInt> =>
  z.int().min(5).max(13).default(fallback);

/** Shorter ones are refused because that is how a spreadsheet leaves one that began with zeros. */
const subscriberNumber = (fallback: string): z.ZodDefault<z.ZodString> =>
  matching(/^\d{14,15}$/, 'must be 14 or 15 digits, leading zeros included', fallback);

/** The subscription, the IMS and the packet network. */
export const accessShape = {
  px_MCX_SIP_HomeDomain_A: domainName('ims.example.org').describe('The IMS domain that the UE registers in'),
  px_MCX_SIP_PrivateUserId_A: identity('user-a@ims.example.org').describe("The UE's IMPI"),
  px_MCX_SIP_PublicUserId_A_1: sipUri('sip:user-a@ims.example.org').describe("The UE's IMPU"),
  px_MCX_SIP_PublicUserId_B: sipUri('sip:user-b@ims.example.org').describe("User B's IMPU"),
  px_MCX_SIP_RegistrationWithTemporaryIdentities: flag(false).describe(
    'The UE has no ISIM, and registers with identities made from its IMSI',
  ),
  px_MCX_CiphAlgo_Def: marked(z.enum(['des_ede3_cbc', 'aes_cbc', 'nociph']), {
    spellings: { des_ed3_cbc: 'des_ede3_cbc' },
  })
    .default('des_ede3_cbc')
    .describe('The IPsec cipher that the P-CSCF chooses'),
  px_MCX_IPSecAlgorithm: z
    .enum(['hmac_sha_1_96', 'hmac_md5_96'])
    .default('hmac_sha_1_96')
    .describe('The IPsec integrity algorithm that the P-CSCF chooses'),

  // Not in clause 9: the approved suite shares these four with 3GPP's other suites.
  px_IMSI_Def: subscriberNumber('001010123456789').describe("The USIM's IMSI"),
  px_IMEI_Def: subscriberNumber('123456789012340').describe("The UE's IMEI"),
  px_AuthK: secret(hex(16).optional()).describe(
    'Stands for `usim.k`, and makes `xor` the default algorithm unless OP or OPc is given',
  ),
  px_AuthAMF: hex(2).optional().describe('Stands for `usim.amf`'),

  px_MCX_APN: identity('mcx-apn').describe('The APN of all MC services'),
  px_MCX_InitialRegistration_TypeOfPDN1: firstPdn
    .default('ims')
    .describe('The PDN that the UE attaches with'),
  px_MCX_InitialRegistration_TypeOfPDN2: furtherPdn.default('none').describe('The PDN that it asks for next'),
  px_MCX_InitialRegistration_TypeOfPDN3: furtherPdn.default('none').describe('The PDN that it asks for last'),
  px_MCX_IPCAN_EpsBearerId_IMS: bearerId(5).describe("The IMS PDN's default bearer"),
  px_MCX_IPCAN_EpsBearerId_INTERNET: bearerId(6).describe("The internet PDN's default bearer"),
  px_MCX_IPCAN_EpsBearerId_MCX: bearerId(7).describe("The MC PDN's default bearer"),
  px_MCX_IPCAN_DedicatedEpsBearerId_MCPTT: bearerId(8).describe('The bearer of MCPTT media'),
};
