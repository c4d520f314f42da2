import type { CallPriority } from '@mcx/upper-tester';
import { attribute, parseXml, type XmlElement } from '@mcx/xml-security';
import type { Account } from '../client';
import { fail } from '../runtime/failure';
import type { HttpClient } from './http-client';
import { isTrue, search, searchText, searchTexts } from './xml-search';

const PRIORITY_ELEMENTS: Record<CallPriority, string> = {
  normal: 'normal-resource-priority',
  emergency: 'emergency-resource-priority',
  imminentPeril: 'imminent-peril-resource-priority',
};

/** The configuration and group documents (TS 24.484, TS 24.481), and what the client reads from them. */
export class Documents {
  /** The constituent groups of each regroup that has no document, as it uses a preconfigured group's. */
  readonly regroups = new Map<string, readonly string[]>();
  private readonly bySelector = new Map<string, { etag?: string; root: XmlElement }>();
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly http: HttpClient,
    private readonly account: Account,
  ) {}

  /** Fetches, one after the other, those that a notification shows to have changed. */
  refresh(xcapRoot: string, changes: readonly { selector: string; newEtag?: string }[]): Promise<void> {
    const done = this.queue.then(async () => {
      for (const { selector, newEtag } of changes) await this.update(xcapRoot, selector, newEtag);
    });
    this.queue = done.catch(() => undefined);
    return done;
  }

  /** Resolves once no fetch is under way. */
  settled(): Promise<unknown> {
    return this.queue;
  }

  get profileIndex(): number {
    return Number(attribute(this.profile, 'user-profile-index') ?? fail('the user profile has no index'));
  }

  get groups(): string[] {
    return [
      ...searchTexts(this.profile, 'OnNetwork', 'MCPTTGroupInfo', 'uri-entry'),
      ...searchTexts(this.profile, 'OnNetwork', 'MCData-Group-ID', 'uri-entry'),
    ];
  }

  get implicitAffiliations(): string[] {
    return searchTexts(this.profile, 'OnNetwork', 'ImplicitAffiliations', 'uri-entry');
  }

  /** The highest floor priority that any group gives the user; 1 is the lowest there is. */
  get floorPriority(): number {
    const priorities = this.groupServices
      .flatMap((group) => search(group, 'list', 'entry'))
      .filter((entry) => attribute(entry, 'uri') === this.account.userId)
      .map((entry) => Number(searchText(entry, 'user-priority')) || 1);
    return Math.max(1, ...priorities);
  }

  onNetworkEntries(list: string): XmlElement[] {
    return search(this.find('-user-profile'), 'OnNetwork', list, 'entry');
  }

  get alertGroup(): string | undefined {
    return searchText(this.profile, 'Common', 'EmergencyAlert', 'uri-entry');
  }

  group(id: string): XmlElement | undefined {
    return this.groupServices.find((service) => attribute(service, 'uri') === id);
  }

  /** Fails unless the user profile has `allow-` with this ending. */
  requirePermission(name: string): void {
    if (!isTrue(searchText(this.profile, 'actions', `allow-${name}`)))
      fail(`the user profile lacks allow-${name}`);
  }

  resourcePriority(priority: CallPriority): string {
    const part = (name: string) =>
      searchText(
        this.find('service-configuration-info'),
        PRIORITY_ELEMENTS[priority],
        `resource-priority-${name}`,
      ) ?? fail(`the service configuration lacks ${PRIORITY_ELEMENTS[priority]}`);
    return `${part('namespace')}.${part('priority')}`;
  }

  /** Whether the group only serves as the configuration of regroups (TS 24.481 7.2.8). */
  isPreconfiguredOnly(group: string): boolean {
    return isTrue(searchText(this.group(group), 'preconfigured-group-use-only'));
  }

  /** One of the user's groups that is regrouped into this one, if that is a temporary group. */
  constituentOf(temporaryGroup: string): string | undefined {
    const isPart = (group: XmlElement) =>
      search(group, 'on-network-regrouped').some(
        (regrouped) => attribute(regrouped, 'temporary-MCPTT-group-ID') === temporaryGroup,
      );
    const regrouped = this.regroups.get(temporaryGroup)?.find((group) => this.groups.includes(group));
    return regrouped ?? attribute(this.groupServices.find(isPart), 'uri');
  }

  private get roots(): XmlElement[] {
    return [...this.bySelector.values()].map(({ root }) => root);
  }

  private get profile(): XmlElement {
    return this.find('-user-profile') ?? fail('there is no user profile');
  }

  private get groupServices(): XmlElement[] {
    return this.roots.flatMap((root) => search(root, 'list-service'));
  }

  private find(nameEnding: string): XmlElement | undefined {
    return this.roots.find(({ name }) => name.endsWith(nameEnding));
  }

  private async update(xcapRoot: string, selector: string, etag: string | undefined): Promise<void> {
    // RFC 5874 3: a document without a new entity tag is gone.
    if (etag === undefined) this.bySelector.delete(selector);
    if (this.bySelector.get(selector)?.etag === etag) return;
    const { accessToken, configuration } = this.account;
    const { body } = await this.http.send({
      method: 'GET',
      url: `${xcapRoot.replace(/\/$/, '')}/${selector}`,
      headers: { Authorization: `Bearer ${accessToken}` },
      proxy: configuration.httpProxy,
    });
    this.bySelector.set(selector, { etag, root: parseXml(body) });
  }
}
