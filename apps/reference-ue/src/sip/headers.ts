import { FeatureTag, Icsi } from '@mcx/bodies';
import type { Access } from '@mcx/parameters';
import { encodeIcsiRef, formatParameterized, type Param, param } from '@mcx/sip';

/** The highest value that Expires can have, which TS 24.379 uses for "until further notice". */
export const FOREVER = 2 ** 32 - 1;

/** A cell of the test network: MCC and MNC, then the tracking area code and the cell identity in hex. */
const CELLS: Record<Access, [type: string, id: string]> = {
  'eutra-fdd': ['3GPP-E-UTRAN-FDD', '0010100010000001'],
  'eutra-tdd': ['3GPP-E-UTRAN-TDD', '0010100010000001'],
  nr: ['3GPP-NR-FDD', '00101000001000000001'],
};

export const accessNetworkInfo = (access: Access): string => CELLS[access].join(';utran-cell-id-3gpp=');

export const MCPTT_TAG: Param = param(FeatureTag.mcptt);
export const MCPTT_ICSI_TAG: Param = encodeIcsiRef([Icsi.mcptt]);
export const MCPTT_CONTACT_TAGS: Param[] = [MCPTT_TAG, MCPTT_ICSI_TAG, param('audio')];

/** Accept-Contact values that each insist on one feature tag. */
export const requiring = (...tags: Param[]): string[] =>
  tags.map((tag) => formatParameterized({ value: '*', params: [tag, param('require'), param('explicit')] }));

/** MC identities may be configured without a scheme. */
export const asSipUri = (id: string): string => (/^sips?:/i.test(id) ? id : `sip:${id}`);

/** The instance ID of TS 23.003 13.8: the IMEI, with a zero for its spare digit. */
export const imeiUrn = (imei: string): string => `urn:gsma:imei:${imei.slice(0, 8)}-${imei.slice(8, 14)}-0`;
