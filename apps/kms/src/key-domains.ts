import { KeyAuthority } from './key-authority';

/** How many domains are kept for later benches once their last one has closed. */
const IDLE_DOMAINS = 8;

export interface DomainLease {
  readonly authority: KeyAuthority;
  release(): void;
}

interface Domain {
  readonly authority: KeyAuthority;
  benches: number;
}

/**
 * Benches with the same KMS identity and transport key share their master secrets and user keys.
 * They could unwrap each other's keys anyway, and SAKKE is several times faster under keys that recur.
 */
export class KeyDomains {
  /** The least recently used comes first. */
  private readonly domains = new Map<string, Domain>();

  join(kmsUri: string, transportKey: string): DomainLease {
    const name = `${transportKey.toLowerCase()} ${kmsUri}`;
    const known = this.domains.get(name);
    const domain =
      known && (known.benches > 0 || !known.authority.nearsEndOfPeriod)
        ? known
        : { authority: new KeyAuthority(kmsUri), benches: 0 };
    domain.benches++;
    this.domains.set(name, domain);
    return { authority: domain.authority, release: () => this.leave(name, domain) };
  }

  private leave(name: string, domain: Domain): void {
    domain.benches--;
    this.domains.delete(name);
    this.domains.set(name, domain);
    const idle = [...this.domains].filter(([, { benches }]) => benches === 0);
    for (const [stale] of idle.slice(0, -IDLE_DOMAINS)) this.domains.delete(stale);
  }
}
