import type { Device } from './device';
import type { Keyring } from './security/keyring';
import type { ProtectedLink } from './security/protected-link';
import type { UserAgent } from './sip/user-agent';
import type { Documents } from './startup/documents';
import type { InitialConfiguration } from './startup/initial-configuration';

/** What authentication leaves the client with. */
export interface Account {
  readonly configuration: InitialConfiguration;
  readonly userId: string;
  readonly accessToken: string;
  readonly keyring: Keyring;
  /** To the MC server. */
  readonly server: ProtectedLink;
}

/** A device that is registered and whose user is authenticated. */
export interface Client extends Device, Account {
  readonly sip: UserAgent;
  readonly documents: Documents;
}
