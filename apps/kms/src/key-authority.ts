import {
  createKms,
  issueUserKeys,
  keyPeriodNumber,
  type Kms,
  type KmsCertificate,
  secondsSince,
  type UserKeys,
} from '@mcx/mikey-sakke';

const KEY_PERIOD_SECONDS = 30 * 24 * 3600;

/** One bench's master secrets and the identity keys made from them. Each is costly, so made on first use. */
export class KeyAuthority {
  private secrets?: Kms;
  private readonly latest = new Map<string, UserKeys>();

  constructor(private readonly kmsUri: string) {}

  get certificate(): KmsCertificate {
    return this.kms.certificate;
  }

  /** For the key period that holds `time`, or else the current one. */
  keysOf(uri: string, time?: Date): UserKeys {
    const period = keyPeriodNumber(this.certificate, time);
    const known = this.latest.get(uri);
    if (known?.keyPeriodNo === period) return known;
    const keys = issueUserKeys(this.kms, uri, period);
    this.latest.set(uri, keys);
    return keys;
  }

  private get kms(): Kms {
    // As in the approved suite, a period begins now, so that no test runs into the next.
    return (this.secrets ??= createKms({
      kmsUri: this.kmsUri,
      userKeyPeriod: KEY_PERIOD_SECONDS,
      userKeyOffset: secondsSince(1900) % KEY_PERIOD_SECONDS,
    }));
  }
}
