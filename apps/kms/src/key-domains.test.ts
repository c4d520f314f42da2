import { afterEach, describe, expect, it, vi } from 'vitest';
import { KeyDomains } from './key-domains';

describe('KeyDomains', () => {
  afterEach(() => vi.useRealTimers());

  function visit(domains: KeyDomains, transportKey: string, kmsUri = 'kms.example.org') {
    const lease = domains.join(kmsUri, transportKey);
    lease.release();
    return lease.authority;
  }

  it('shares an authority only under the same transport key and KMS identity', () => {
    const domains = new KeyDomains();
    const first = visit(domains, 'aa');
    expect(visit(domains, 'AA')).toBe(first);
    expect(visit(domains, 'bb')).not.toBe(first);
    expect(visit(domains, 'aa', 'other.example.org')).not.toBe(first);
  });

  it('forgets idle domains, but none that has a bench', () => {
    const domains = new KeyDomains();
    const held = domains.join('kms.example.org', 'aa').authority;
    const idle = visit(domains, 'bb');
    for (let n = 0; n < 8; n++) visit(domains, `0${n}`);
    expect(visit(domains, 'aa')).toBe(held);
    expect(visit(domains, 'bb')).not.toBe(idle);
  });

  it('starts afresh rather than let a test run into the next key period', () => {
    vi.useFakeTimers();
    const days = 24 * 3600 * 1000;
    const domains = new KeyDomains();
    const first = visit(domains, 'aa');
    vi.advanceTimersByTime(28 * days);
    expect(visit(domains, 'aa')).toBe(first);
    vi.advanceTimersByTime(1.5 * days);
    expect(visit(domains, 'aa')).not.toBe(first);
  });
});
