import { expiresNow, readXmlPart } from '@mcx/app-server';
import { MediaType, readPresence } from '@mcx/bodies';
import { controlling } from '@mcx/contracts';
import { ALIASES, PresenceService } from '../../presence';
import { notAllowed } from '../refusals';
import { refuse, type Request, type Site } from './site';

/** A live client's affiliation and functional aliases (TS 24.379 9.2.2, 9A.2.2). Both take effect at once. */
export class Affiliation {
  /** The user profile lists the group among the implicit affiliations. */
  wanted = true;
  readonly presence: PresenceService;

  /** @param onChange tells the controlling function */
  constructor(
    private readonly site: Site,
    private readonly onChange: () => void,
  ) {
    this.presence = new PresenceService(site.link, site.security);
  }

  async subscribe(request: Request): Promise<void> {
    const topic = await this.presence.subscribe(request);
    if (topic === undefined || !this.presence.follows(topic)) return;
    if (topic === ALIASES) return this.presence.notifyAliases(false);
    const own = topic === this.userId;
    await this.notify(
      topic,
      own ? this.wanted : await this.site.network.request(controlling.isAffiliated, { userId: topic }),
    );
  }

  /** `accept` sends the 200. */
  async publish(request: Request, accept: () => Promise<void>): Promise<void> {
    const { message, body } = request;
    const presence = readXmlPart(body.parts, MediaType.pidf, (root) => readPresence(root, 'mcptt'));
    // RFC 3903 4.3 and 4.5: a refresh or a removal has no body.
    if (!presence && message.body.length > 0 && !expiresNow(message))
      return refuse(this.site, request, { status: 400 });
    if ((body.info?.requestUri ?? this.userId) !== this.userId) {
      return refuse(this.site, request, notAllowed(403, 'a change for another user'));
    }
    await accept();
    if (!presence && !expiresNow(message)) return;
    this.presence.takePublication(request);
    const tuples = presence?.tuples ?? [];
    if (
      presence?.aliasPublicationId !== undefined ||
      tuples.some(({ functionalAliases }) => functionalAliases)
    ) {
      return this.presence.follows(ALIASES) ? this.presence.notifyAliases(true) : undefined;
    }
    const groups = tuples.flatMap(({ affiliations = [] }) => affiliations).map(({ group }) => group);
    this.wanted = !expiresNow(message) && groups.includes(this.site.link.ids.groups.A);
    this.onChange();
    await this.notify(this.userId, this.wanted, true);
  }

  affiliateForCall(): void {
    this.wanted = true;
    this.site.later(() => {
      this.onChange();
      return this.notify(this.userId, this.wanted);
    });
  }

  /** The client hears of its own affiliation when it changes it. A watcher that has gone is no fault. */
  async takeChange(userId: string, affiliated: boolean): Promise<void> {
    if (userId !== this.userId) await this.notify(userId, affiliated).catch(() => undefined);
  }

  private get userId(): string {
    return this.site.link.ids.users.A;
  }

  private async notify(userId: string, affiliated: boolean, afterPublish = false): Promise<void> {
    if (!this.presence.follows(userId)) return;
    await this.presence.notifyAffiliation(userId, affiliated ? 'affiliated' : undefined, afterPublish);
  }
}
