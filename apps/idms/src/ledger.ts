import { randomBytes } from 'node:crypto';

/** So that a client that logs in for ever cannot fill the memory. */
const CAPACITY = 1000;

/** What the user allowed at one login. Everything issued from it ends when it is revoked. */
export interface Grant {
  readonly scopes: readonly string[];
  revoked: boolean;
}

export type Lookup<T> =
  | { readonly value: T; readonly problem?: undefined }
  | { readonly value?: undefined; readonly problem: string };

export const randomHandle = (): string => randomBytes(24).toString('base64url');

/** The codes or tokens of one kind that a bench has issued. */
export class Ledger<T extends { readonly grant: Grant }> {
  private readonly entries = new Map<string, { value: T; expiry: number }>();

  constructor(
    readonly kind: string,
    private readonly lifetimeSeconds: number,
  ) {}

  add(handle: string, value: T): string {
    this.entries.set(handle, { value, expiry: Date.now() + this.lifetimeSeconds * 1000 });
    const [oldest] = this.entries.keys();
    if (oldest !== undefined && this.entries.size > CAPACITY) this.entries.delete(oldest);
    return handle;
  }

  find(handle: string): Lookup<T> {
    const entry = this.entries.get(handle);
    if (!entry) return { problem: `the ${this.kind} was not issued by this IdMS` };
    if (Date.now() >= entry.expiry) return { problem: `the ${this.kind} has expired` };
    if (entry.value.grant.revoked) return { problem: `the ${this.kind} has been revoked` };
    return { value: entry.value };
  }
}
