/** RFC 3261 section 20, RFC 3515, RFC 3841, RFC 4028 and RFC 6665. */
const COMPACT_FORMS = new Map([
  ['Accept-Contact', 'a'],
  ['Allow-Events', 'u'],
  ['Call-ID', 'i'],
  ['Contact', 'm'],
  ['Content-Encoding', 'e'],
  ['Content-Length', 'l'],
  ['Content-Type', 'c'],
  ['Event', 'o'],
  ['From', 'f'],
  ['Refer-To', 'r'],
  ['Reject-Contact', 'j'],
  ['Request-Disposition', 'd'],
  ['Session-Expires', 'x'],
  ['Subject', 's'],
  ['Supported', 'k'],
  ['To', 't'],
  ['Via', 'v'],
]);

/** Names that are not simply capitalised words. */
const IRREGULAR_NAMES = [
  'Call-ID',
  'Content-ID',
  'CSeq',
  'MIME-Version',
  'Min-SE',
  'P-Associated-URI',
  'P-Called-Party-ID',
  'RAck',
  'RSeq',
  'SIP-ETag',
  'SIP-If-Match',
  'WWW-Authenticate',
];

const KNOWN_NAMES = new Map([
  ...IRREGULAR_NAMES.map((name) => [name.toLowerCase(), name] as const),
  ...[...COMPACT_FORMS].map(([name, letter]) => [letter, name] as const),
]);

const CANONICAL = /^[A-Z][a-z]+(?:-[A-Z][a-z]+)*$/;

/** The one long spelling of a header name: `i` and `CALL-id` both give `Call-ID`. */
export function canonicalName(name: string): string {
  const lower = name.toLowerCase();
  const known = KNOWN_NAMES.get(lower) ?? (CANONICAL.test(name) ? name : undefined);
  return known ?? lower.replace(/(?<=^|-)[a-z]/g, (initial) => initial.toUpperCase());
}

export const compactName = (name: string): string => COMPACT_FORMS.get(canonicalName(name)) ?? name;

/** Only a compact form differs in length from another spelling of its name. */
export const sameName = (a: string, b: string): boolean =>
  a === b || ((a.length === b.length || a.length === 1 || b.length === 1) && comparable(a) === comparable(b));

function comparable(name: string): string {
  const lower = name.toLowerCase();
  return KNOWN_NAMES.get(lower)?.toLowerCase() ?? lower;
}
