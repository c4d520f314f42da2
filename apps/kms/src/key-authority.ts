import {
  createKms,
  issueUserKeys,
  keyPeriodNumber,
  type Kms,
  type KmsCertificate,
  ReuseCache,
  secondsSince,
  type UserKeys,
} from '@mcx/mikey-sakke';

const DAY_SECONDS = 24 * 3600;
const KEY_PERIOD_SECONDS = 30 * DAY_SECONDS;

/** One domain's master secrets and the identity keys made from them. Each is costly, so made on first use. */
export class KeyAuthority {
  private readonly since = secondsSince(1900);
  private readonly issued = new ReuseCache<UserKeys>({ capacity: 1024 });

  constructor(
    private readonly kmsUri: string,
    private secrets?: Kms,
  ) {}

  get certificate(): KmsCertificate {
    return this.kms.certificate;
  }

  get nearsEndOfPeriod(): boolean {
    return secondsSince(1900) - this.since > KEY_PERIOD_SECONDS - DAY_SECONDS;
  }

  /** For the key period that holds `time`, or else the current one. */
  keysOf(uri: string, time?: Date): UserKeys {
    const period = keyPeriodNumber(this.certificate, time);
    return this.issued.keep([Buffer.from(`${period} ${uri}`)], () => issueUserKeys(this.kms, uri, period));
  }

  get kms(): Kms {
    // As in the approved suite, a period begins with the domain, so that no test runs into the next.
    return (this.secrets ??= createKms({
      kmsUri: this.kmsUri,
      userKeyPeriod: KEY_PERIOD_SECONDS,
      userKeyOffset: this.since % KEY_PERIOD_SECONDS,
    }));
  }
}
