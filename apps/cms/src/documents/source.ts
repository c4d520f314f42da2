import type { DocumentChanges } from '@mcx/contracts';
import type { Identities, Parameters } from '@mcx/parameters';

export type ServerUrls = Readonly<Record<'authorisation' | 'token' | 'proxy', string>>;

/** All that a configuration document is made from. */
export interface DocumentSource {
  readonly ids: Identities;
  readonly parameters: Parameters;
  readonly changes: DocumentChanges;
  readonly urls: ServerUrls;
}
