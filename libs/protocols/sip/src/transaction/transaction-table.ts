import { inviteKey } from './keys';
import type { Transaction } from './transaction';
import type { Peer } from './types';

/** The live transactions of one side, by their key and, for INVITEs, also by inviteKey. */
export class TransactionTable<T extends Transaction<Peer>> {
  private readonly byKey = new Map<string, T>();
  private readonly invites = new Map<string, T>();

  get(key: string): T | undefined {
    return this.byKey.get(key);
  }

  invite(key: string): T | undefined {
    return this.invites.get(key);
  }

  add(key: string, create: (forget: () => void) => T): T {
    const transaction = create(() => {
      this.byKey.delete(key);
      if (this.invites.get(secondKey) === transaction) this.invites.delete(secondKey);
    });
    const secondKey = inviteKey(transaction.request);
    this.byKey.set(key, transaction);
    // A copy of an INVITE that came by another path must not take the ACK from the first (RFC 3261 8.2.2.2).
    if (transaction.request.method === 'INVITE' && !this.invites.has(secondKey)) {
      this.invites.set(secondKey, transaction);
    }
    return transaction;
  }

  terminateAll(): void {
    for (const transaction of this.byKey.values()) transaction.terminate();
  }
}
