import { FeatureTag, Icsi } from '@mcx/bodies';
import { type Access, PLMN } from '@mcx/parameters';
import {
  encodeIcsiRef,
  formatParameterized,
  headerList,
  type Param,
  param,
  parseNameAddr,
  type SipMessage,
} from '@mcx/sip';
import type { Cell } from '@mcx/upper-tester';

/** The highest value that Expires can have, which TS 24.379 uses for "until further notice". */
export const FOREVER = 2 ** 32 - 1;

/** With the hex digits of the tracking area code and of the cell identity. */
const ACCESS_TYPES: Record<Access, [type: string, areaDigits: number, cellDigits: number]> = {
  'eutra-fdd': ['3GPP-E-UTRAN-FDD', 4, 7],
  'eutra-tdd': ['3GPP-E-UTRAN-TDD', 4, 7],
  nr: ['3GPP-NR-FDD', 6, 9],
};

export function accessNetworkInfo(access: Access, { trackingAreaCode, cellIdentity }: Cell): string {
  const [type, areaDigits, cellDigits] = ACCESS_TYPES[access];
  const hex = (value: number, digits: number) => value.toString(16).toUpperCase().padStart(digits, '0');
  return `${type};utran-cell-id-3gpp=${PLMN}${hex(trackingAreaCode, areaDigits)}${hex(cellIdentity, cellDigits)}`;
}

export const assertedIdentity = (message: SipMessage): string | undefined =>
  headerList(message, 'P-Asserted-Identity')
    .map((value) => parseNameAddr(value).uri)
    .find((uri) => /^sips?:/i.test(uri));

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
