import { type Param, quotedParam } from './params';
import { percentEncode, readDecoded } from './percent';
import { Scanner } from './scanner';

export const ICSI_REF = '+g.3gpp.icsi-ref';

/** What RFC 3840 section 9 allows in a tag value; everything else in an ICSI is escaped. */
const TAG_VALUE = /[\w.%*+`'~-]+/y;

const escapeTagValue = (icsi: string): string =>
  percentEncode(icsi).replace(/[!()]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);

/** The feature tag that lists these ICSIs (TS 24.229 7.2A.8.2). */
export const encodeIcsiRef = (icsis: readonly string[]): Param =>
  quotedParam(ICSI_REF, icsis.map(escapeTagValue).join(','));

/** The ICSIs in the feature tag. Throws a DecodeError if it is unquoted or wrongly escaped. */
export function decodeIcsiRef({ value = '', quoted }: Param): string[] {
  const scanner = new Scanner(value, 'TS 24.229 7.2A.8.2');
  if (!quoted) throw scanner.error(`${ICSI_REF} has no quoted value`);
  const icsis: string[] = [];
  do {
    const icsi = readDecoded(scanner, TAG_VALUE);
    if (icsi === '') throw scanner.expected('an ICSI');
    icsis.push(icsi);
  } while (scanner.accept(','));
  if (scanner.next !== undefined) throw scanner.error(`"${scanner.next}" in an ICSI is not percent-encoded`);
  return icsis;
}
