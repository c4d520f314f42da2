import type { CaseOutcome, Finding, StepFinding } from '@mcx/engine';
import { HIDDEN } from '@mcx/parameters';

const OAUTH_SECRETS = 'client_secret|access_token|refresh_token|id_token|code|code_verifier';
const SECRET_NAME = new RegExp(`^(password|${OAUTH_SECRETS}|ck|ik|mc\\w+-access-token)$`, 'i');

/** Secrets that are known by their place. The first group is kept. Each takes linear time on any text. */
const PLACES = [
  // To the next field, since a client may fail to escape an "&" in it.
  /(\bpassword=)[^\r\n]+?(?=&\w{1,40}=|[\r\n]|$)/gi,
  new RegExp(`((?:^|[?&\\n])(?:${OAUTH_SECRETS})=)[^&\\s"<]+`, 'gi'),
  new RegExp(`("(?:password|${OAUTH_SECRETS})"\\s{0,9}:\\s{0,9}")[^"]+`, 'gi'),
  /(Authorization[ \t]{0,9}:[ \t]{0,9}(?:Bearer|Basic)\s{1,9})\S+/gi,
  // A token without a scheme.
  /(^Authorization:[ \t]{0,9})\S+(?=\r?$)/gim,
  /(^(?:Set-)?Cookie:[ \t]{0,9})[^\r\n]+/gim,
  // A JSON Web Token, wherever it stands.
  /(^|[^\w+/-])eyJ[\w-]{7}[\w.-]*/g,
  /(<[\w:]{1,40}-access-token[^<>]{0,400}>\s{0,99}(?:<[\w:]{1,40}String[^<>]{0,400}>\s{0,99})?(?:<!\[CDATA\[)?)[^<\s][^<\]]*/g,
  /(<(?:\w{1,40}:)?User(?:DecryptKey|SigningKeySSK)\b[^<>]{0,400}>)[^]*?(?=<\/(?:\w{1,40}:)?User(?:DecryptKey|SigningKeySSK)>|$)/g,
  // The AKA keys between CSCFs (TS 24.229 7.2A.1), and an SRTP key in SDP (RFC 4568 6.1).
  /(\b[ci]k="?)[\da-f]{32}/gi,
  /(\binline:)[\w+/=]{16}[\w+/=]*/g,
];

/** Most texts have none, and one search is cheaper than all. */
const ANY_PLACE = new RegExp(PLACES.map(({ source }) => source).join('|'), 'im');

/** A shorter secret would match harmless text, and so give itself away. It is hidden by its place alone. */
const SHORTEST_SECRET = 6;

/** Under this name, a field tells how an element was encrypted rather than what it holds. */
const ENCRYPTION = 'encryption';

/** Takes passwords, tokens and keys out of what is shown. */
export class Masking {
  private readonly secrets: readonly string[];
  /** What follows an unescaped "&" in a password reads as the name of another form field. */
  private readonly tails: ReadonlySet<string>;

  constructor(secrets: readonly string[]) {
    const long = secrets.filter(({ length }) => length >= SHORTEST_SECRET);
    // Binary messages are read as Latin-1.
    this.secrets = [...new Set(long.flatMap((secret) => [secret, Buffer.from(secret).toString('latin1')]))];
    this.tails = new Set(secrets.flatMap((secret) => secret.split('&').slice(1)));
  }

  text(text: string): string {
    if (text.length < SHORTEST_SECRET) return text;
    const known = this.secrets.reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text);
    if (!ANY_PLACE.test(known)) return known;
    return PLACES.reduce((rest, place) => rest.replace(place, `$1${HIDDEN}`), known);
  }

  name(name: string, parent: string | undefined): string {
    return parent === 'form' && this.tails.has(name) ? HIDDEN : this.text(name);
  }

  /** `path` holds the names from the top down to the field's own. */
  value(value: string, path: readonly string[]): string {
    return value && holdsSecret(path) ? HIDDEN : this.text(value);
  }

  outcome(outcome: CaseOutcome): CaseOutcome {
    const { failure, warnings, reason } = outcome;
    const mask = (finding: StepFinding): StepFinding => ({
      ...this.finding(finding),
      message: this.text(finding.message),
    });
    return {
      ...outcome,
      failure: failure && { ...failure, findings: failure.findings.map(mask) },
      warnings: warnings.map(mask),
      reason: reason && this.text(reason),
    };
  }

  finding<Found extends Finding>(finding: Found): Found {
    const names = finding.path.split('.');
    const secret = holdsSecret(names);
    // Words such as "absent" or "43 to 128 characters" stay.
    const mask = (text: string): string =>
      this.text(secret ? text.replace(/[\w.~+/=-]{16,}/g, HIDDEN) : text);
    const [top, ...rest] = names;
    return {
      ...finding,
      path:
        top === 'form' && rest.length > 0
          ? `form.${this.name(rest.join('.'), top)}`
          : this.text(finding.path),
      expected: mask(finding.expected),
      received: mask(finding.received),
    };
  }
}

function holdsSecret(path: readonly string[]): boolean {
  if (path.includes(ENCRYPTION) || path.at(-1)?.startsWith('@') || path[0] === 'Warning') return false;
  return path.some((name) => SECRET_NAME.test(name));
}
