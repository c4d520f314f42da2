import { randomUUID } from 'node:crypto';
import { MediaType, type Presence, readAffiliationCommand, writeAffiliationCommand } from '@mcx/bodies';
import type { Client } from '../client';
import type { ReceivedParts } from '../security/protected-link';
import { infoPart } from './parts';
import { PresencePublication, PresenceWatch, sendMessage } from './server-requests';

/** How long the server may take to report a status. */
const STATUS_WAIT_MS = 30_000;

/** One user's affiliations (TS 24.379 9.2.1). */
export class UserAffiliations {
  readonly watch: PresenceWatch;
  private readonly publication: PresencePublication;
  /** Another user's is learnt from their status. */
  private clientId?: string;
  private wanted: string[];
  private reported?: Map<string | undefined, string | undefined>;

  constructor(
    private readonly client: Client,
    private readonly user: string,
  ) {
    const own = user === client.userId;
    this.clientId = own ? client.clientId : undefined;
    this.wanted = own ? client.documents.implicitAffiliations : [];
    this.watch = new PresenceWatch(client, { requestUri: user }, (presence) => this.update(presence));
    this.publication = new PresencePublication(client);
  }

  wants(group: string): boolean {
    return this.wanted.includes(group);
  }

  /** Mandatory mode. */
  async change({ add = [], remove = [] }: { add?: string[]; remove?: string[] }): Promise<void> {
    const id = await this.client.lifetime.shortly(() => this.clientId, `no client of ${this.user} is known`);
    this.wanted = [...new Set([...this.wanted, ...add])].filter((group) => !remove.includes(group));
    const tuples = [{ id, affiliations: this.wanted.map((group) => ({ group })) }];
    const presence = { entity: this.user, tuples, publicationId: randomUUID() };
    this.publication.publish(presence, { remove: this.wanted.length === 0 });
  }

  /** Negotiated mode (TS 24.379 9.2.1.4). */
  propose(group: string): void {
    const { service } = this.client;
    sendMessage(this.client, [
      infoPart(service, { requestUri: this.user }),
      {
        type: MediaType[`${service}AffiliationCommand`],
        xml: writeAffiliationCommand({ affiliate: [group] }),
      },
    ]);
  }

  /** Finds out whether the user is affiliated, and if not, affiliates them. */
  async ensure(group: string): Promise<boolean> {
    const { lifetime } = this.client;
    const affiliated = () => this.reported?.get(group) === 'affiliated';
    if (!this.watch.active) this.watch.start();
    if (!(await lifetime.watch(() => this.reported, STATUS_WAIT_MS))) return false;
    if (!affiliated()) await this.change({ add: [group] });
    return (await lifetime.watch(affiliated, STATUS_WAIT_MS)) ?? false;
  }

  private update({ tuples }: Presence): void {
    const { user, client } = this;
    this.clientId ??= tuples[0]?.id;
    const entries = tuples.find(({ id }) => id === this.clientId)?.affiliations ?? [];
    const groups = [
      ...client.documents.groups,
      ...this.wanted,
      ...entries.flatMap(({ group }) => group ?? []),
    ];
    const reported = (this.reported = new Map(entries.map(({ group, status }) => [group, status])));
    this.wanted = [...new Set(groups)].filter((group) =>
      ['affiliating', 'affiliated'].includes(reported.get(group) ?? ''),
    );
    for (const group of groups) {
      const status = reported.get(group);
      const settled = status === undefined || status === 'affiliated';
      const indication = { check: 'affiliation', user, group, affiliated: status !== undefined } as const;
      client.display.showStatus(`${user} in ${group}`, settled ? indication : undefined);
    }
  }
}

export class Affiliations {
  private readonly users = new Map<string, UserAffiliations>();
  private proposal?: { add?: string[]; remove?: string[] };

  constructor(private readonly client: Client) {}

  of(user: string): UserAffiliations {
    const affiliations = this.users.get(user) ?? new UserAffiliations(this.client, user);
    this.users.set(user, affiliations);
    return affiliations;
  }

  /** Takes the affiliation command, if the message has one (TS 24.379 9.2.1.5). */
  receiveCommand(parts: ReceivedParts): void {
    const xml = parts.xml(MediaType[`${this.client.service}AffiliationCommand`]);
    if (!xml) return;
    const { affiliate = [], deaffiliate } = readAffiliationCommand(xml);
    this.proposal = { add: affiliate, remove: deaffiliate };
    for (const group of affiliate) this.client.display.show({ check: 'affiliationRequest', group });
  }

  async acceptProposal(): Promise<void> {
    const proposal = await this.client.lifetime.shortly(
      () => this.proposal,
      'nobody has asked for an affiliation',
    );
    this.proposal = undefined;
    await this.of(this.client.userId).change(proposal);
  }
}
