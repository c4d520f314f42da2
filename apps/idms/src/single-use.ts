import type { Grant, Ledger } from './ledger';
import { OAuthError } from './oauth';

export interface SingleUse {
  readonly grant: Grant;
  used?: boolean;
}

/** A second use suggests theft, and revokes all that came from the login (RFC 6749 4.1.2, 10.4). */
export function findUnused<T extends SingleUse>(ledger: Ledger<T>, handle: string): T {
  const { value, problem } = ledger.find(handle);
  if (problem !== undefined) throw new OAuthError('invalid_grant', problem);
  if (!value.used) return value;
  value.grant.revoked = true;
  throw new OAuthError('invalid_grant', `the ${ledger.kind} has been used before`);
}
