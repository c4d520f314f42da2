import { randomUUID } from 'node:crypto';
import type { Presence } from '@mcx/bodies';
import type { Client } from '../client';
import { PresencePublication, PresenceWatch } from './server-requests';

/** The user's functional aliases (TS 24.379 9A.2.1). */
export class FunctionalAliases {
  readonly watch: PresenceWatch;
  private readonly publication: PresencePublication;
  private wanted: string[] = [];
  private active: string[] = [];

  constructor(private readonly client: Client) {
    const info = { requestUri: client.userId, requestType: 'functional-alias-status-determination' };
    this.watch = new PresenceWatch(client, info, (presence) => this.update(presence));
    this.publication = new PresencePublication(client);
  }

  wants(alias: string): boolean {
    return this.wanted.includes(alias);
  }

  activate(alias: string): void {
    this.wanted = [...new Set([...this.wanted, alias])];
    this.publish(this.wanted, { remove: false });
  }

  /** The last alias is named in the PUBLISH that removes it (TS 37.579-1 table 5.5.3.5.1-1). */
  deactivate(alias: string): void {
    this.wanted = this.wanted.filter((other) => other !== alias);
    const remove = this.wanted.length === 0;
    this.publish(remove ? [alias] : this.wanted, { remove });
  }

  async requireActive(alias: string): Promise<void> {
    await this.client.lifetime.shortly(() => this.active.includes(alias), `${alias} is not active`);
  }

  private publish(aliases: string[], options: { remove: boolean }): void {
    const { userId, clientId } = this.client;
    const tuples = [{ id: clientId, functionalAliases: aliases.map((id) => ({ id })) }];
    this.publication.publish({ entity: userId, tuples, aliasPublicationId: randomUUID() }, options);
  }

  private update({ tuples }: Presence): void {
    this.active = tuples
      .flatMap(({ functionalAliases = [] }) => functionalAliases)
      .flatMap(({ id, status }) => (status === 'activated' && id) || []);
  }
}
