import { randomUUID } from 'node:crypto';
import { BEATS_PER_LIVENESS, type Bucket, type NatsBroker } from '@mcx/service-kit';

export interface Lease {
  /** Aborts when the lease has run out, so that another may have it. */
  readonly lost: AbortSignal;
  /** Throws unless the lease still holds, even if this process has only just woken from a stall. */
  check(): void;
  /** Never rejects: a lease that cannot be given back runs out. */
  release(): Promise<void>;
}

/** The sole right to something, among all the controllers of a lab. */
export interface Leases {
  /** Undefined if it is taken. */
  acquire(key: string, purpose: string): Promise<Lease | undefined>;
  /** What it was taken for, if it is. */
  purposeOf(key: string): Promise<string | undefined>;
}

export class LocalLeases implements Leases {
  private readonly held = new Map<string, string>();

  async acquire(key: string, purpose: string): Promise<Lease | undefined> {
    if (this.held.has(key)) return undefined;
    this.held.set(key, purpose);
    const release = async (): Promise<void> => void this.held.delete(key);
    return { lost: new AbortController().signal, check: () => undefined, release };
  }

  async purposeOf(key: string): Promise<string | undefined> {
    return this.held.get(key);
  }
}

/** Longer than the functions take to free the ports of a dead controller's benches. */
const LIFETIMES_PER_LIVENESS = 1.5;

/** A lease is a message that JetStream drops unless it is renewed. */
export class JetStreamLeases implements Leases {
  private readonly bucket: Bucket;
  private readonly lifetimeMs: number;

  constructor(private readonly nats: NatsBroker) {
    this.lifetimeMs = nats.livenessMs * LIFETIMES_PER_LIVENESS;
    this.bucket = nats.jetStream.bucket('leases', this.lifetimeMs);
  }

  async acquire(key: string, purpose: string): Promise<Lease | undefined> {
    const { bucket, lifetimeMs } = this;
    const claim = Buffer.from(`${purpose} ${randomUUID()}`);
    let validUntil = performance.now() + lifetimeMs;
    if ((await bucket.replace(key, claim, 0)) === undefined) return undefined;

    const losing = new AbortController();
    const lose = (): void => losing.abort(new Error(`the lease on ${key} ran out`));
    const expire = (): void => void (performance.now() > validUntil && lose());
    // A renewal whose reply was lost has still moved the revision on.
    const ownRevision = async (): Promise<number | undefined> => {
      const entry = await bucket.get(key);
      return entry?.data.equals(claim) ? entry.revision : undefined;
    };
    const renew = async (): Promise<void> => {
      const asked = performance.now();
      const revision = await ownRevision();
      if (revision === undefined) lose();
      else if (await bucket.replace(key, claim, revision)) validUntil = asked + lifetimeMs;
    };
    let renewing: Promise<unknown> | undefined;
    const timer = setInterval(() => {
      expire();
      if (losing.signal.aborted) return clearInterval(timer);
      renewing ??= renew()
        .catch(expire)
        .finally(() => (renewing = undefined));
    }, this.nats.livenessMs / BEATS_PER_LIVENESS);
    return {
      lost: losing.signal,
      check: () => (expire(), losing.signal.throwIfAborted()),
      async release() {
        clearInterval(timer);
        await renewing;
        const revision = await ownRevision().catch(() => undefined);
        if (revision !== undefined) await bucket.remove(key, revision).catch(() => undefined);
      },
    };
  }

  async purposeOf(key: string): Promise<string | undefined> {
    return (await this.bucket.get(key))?.data.toString().split(' ')[0];
  }
}
