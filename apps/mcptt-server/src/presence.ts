import {
  type ClientSecurity,
  expiresNow,
  type HeldRequest,
  readXmlPart,
  SipChannel,
  Subscription,
} from '@mcx/app-server';
import { MediaType, type Presence, type PresenceTuple, readPresence, writePresence } from '@mcx/bodies';
import type { AffiliationStatus } from '@mcx/contracts';
import type { BenchLink } from '@mcx/service-kit';
import { toTagOf } from '@mcx/sip';
import type { McpttBody } from './opened-body';

/** The `request-type` of a subscription to aliases (TS 24.379 9A.2.1.3). It also stands for that topic. */
export const ALIASES = 'functional-alias-status-determination';

/** Affiliation and functional alias status (TS 24.379 9 and 9A), notified as in TS 37.579-1 table 5.5.3.5.2-1. */
export class PresenceService {
  /** The first that the UE gave. */
  clientId?: string;
  /** By topic: the user whose affiliations are followed, or ALIASES. */
  private readonly subscriptions = new Map<string, Subscription>();
  private activeAliases: string[] = [];
  private lastPublication: Pick<Presence, 'publicationId' | 'aliasPublicationId'> = {};

  constructor(
    private readonly link: BenchLink,
    private readonly security: ClientSecurity,
  ) {}

  follows(topic: string): boolean {
    return this.subscriptions.has(topic);
  }

  /** Resolves with the topic, unless the request is refused. */
  async subscribe(request: HeldRequest<McpttBody>): Promise<string | undefined> {
    const { message } = request;
    const found =
      toTagOf(message) === undefined ? this.newSubscription(request) : this.subscriptionOf(request);
    if (!found) return void (await new SipChannel(this.link).respond(request, 481));
    const [topic, subscription] = found;
    if (expiresNow(message)) this.subscriptions.delete(topic);
    else this.subscriptions.set(topic, subscription);
    await subscription.accept(request);
    return topic;
  }

  takePublication({ message, body }: HeldRequest<McpttBody>): void {
    const presence = readXmlPart(body.parts, MediaType.pidf, (root) => readPresence(root, 'mcptt'));
    this.lastPublication = presence ?? {};
    const aliases = (presence?.tuples ?? []).flatMap(({ functionalAliases = [] }) => functionalAliases);
    if (aliases.length === 0 && presence?.aliasPublicationId === undefined) return;
    this.activeAliases = expiresNow(message) ? [] : aliases.flatMap(({ id }) => id ?? []);
  }

  notifyAffiliation(
    user: string,
    status: AffiliationStatus | undefined,
    afterPublish: boolean,
  ): Promise<void> {
    return this.notify(user, {
      entity: user,
      tuples: [this.tuple(user, { affiliations: [{ group: this.link.ids.groups.A, status }] })],
      publicationId: afterPublish ? this.lastPublication.publicationId : undefined,
    });
  }

  notifyAliases(afterPublish: boolean): Promise<void> {
    const user = this.link.ids.users.A;
    const functionalAliases = this.activeAliases.map((id) => ({ id, status: 'activated' as const }));
    return this.notify(ALIASES, {
      entity: user,
      tuples: [this.tuple(user, { functionalAliases })],
      aliasPublicationId: afterPublish ? this.lastPublication.aliasPublicationId : undefined,
    });
  }

  private newSubscription({ message, body: { info } }: HeldRequest<McpttBody>): [string, Subscription] {
    const { users, domain } = this.link.ids;
    const topic = info?.requestType === ALIASES ? ALIASES : (info?.requestUri ?? users.A);
    return [topic, new Subscription(this.link, message, domain)];
  }

  private subscriptionOf({ message }: HeldRequest<McpttBody>): [string, Subscription] | undefined {
    return [...this.subscriptions].find(([, subscription]) => subscription.holds(message));
  }

  private tuple(user: string, status: Omit<PresenceTuple, 'id'>): PresenceTuple {
    const id =
      user === this.link.ids.users.A ? this.clientId : this.link.config.parameters.px_MCX_Client_B_ID;
    if (id === undefined) throw new Error('the UE has given no client ID');
    return { id, ...status };
  }

  private notify(topic: string, presence: Presence): Promise<void> {
    const subscription = this.subscriptions.get(topic);
    if (!subscription) throw new Error(`the UE has no subscription for ${topic}`);
    return subscription.notify(
      this.security.protect([{ type: MediaType.pidf, xml: writePresence(presence, 'mcptt') }]),
    );
  }
}
