import type { Transit } from '@mcx/contracts';
import type { Field } from '@mcx/engine';
import { type Access, type Config, type Identities, identitiesOf, type Parameters } from '@mcx/parameters';
import type { Service } from '@mcx/upper-tester';
import type { History } from '../observer/sip-observer';

export type KnownIdentities = Partial<Omit<Identities, 'users' | 'groups'>> & {
  readonly users: Partial<Identities['users']>;
  readonly groups: Partial<Identities['groups']>;
};

/** What the judge knows about the UE. In a run that is everything; for a capture, only what is configured. */
export interface Knowledge {
  readonly service: Service;
  readonly ids: KnownIdentities;
  readonly parameters: Partial<Parameters>;
  readonly access?: Access;
  /** The source of its packets is not its own address. */
  readonly behindNat?: boolean;
  /** Some of the traffic may be missing, as in a capture that starts in mid-call. */
  readonly partialHistory?: boolean;
}

export const fullKnowledge = ({ parameters, network }: Config, service: Service): Knowledge => ({
  service,
  ids: identitiesOf(parameters, service),
  parameters,
  access: network.access,
  behindNat: network.nat,
});

/** All that a template may depend on when it is made for one received message. */
export interface Context extends Knowledge, History {
  readonly transit: Transit;
  /** The message itself, for the places where the client chooses between forms. */
  readonly fields: readonly Field[];
}
