import { XcapServer } from '@mcx/app-server';
import type { KeyMaterial } from '@mcx/mikey-sakke';
import { type DocumentSelectors, documentSelectorsOf } from '@mcx/parameters';
import { type BenchLink, newEtag, type XcapDocument } from '@mcx/service-kit';
import { mcdataGroup } from './documents/mcdata-group';
import { mcpttGroup } from './documents/mcptt-group';
import { GroupKeys } from './group-keys';
import { membersOf } from './members';

/** One bench's GMS (TS 24.481). It serves the document of group A alone. */
export class GroupServer extends XcapServer {
  readonly keys: GroupKeys;
  protected documents: readonly [XcapDocument];
  protected readonly selectors: DocumentSelectors;

  /** @param gmk that of group A, if other benches have it too */
  constructor(link: BenchLink, gmk?: KeyMaterial) {
    super(link, 'gms', link.ids.gmsProxy);
    this.keys = new GroupKeys(link, gmk);
    this.selectors = documentSelectorsOf(link.ids, link.settings.service, link.config.quirks);
    this.documents = [this.groupDocument({ regrouped: false })];
  }

  get keysSubscribed(): boolean {
    return this.watcherOf(this.selectors.groupKeys) !== undefined;
  }

  /** A UE that has not subscribed to the keys gets none. */
  async notifyKeys(): Promise<void> {
    const selector = this.selectors.groupKeys;
    const watcher = this.watcherOf(selector);
    if (watcher) await this.notify(watcher, { elements: [{ selector, gktps: await this.keys.payloads() }] });
  }

  /** TS 37.579-1 table 5.3.22.3-1, step 1. The new key follows with `notifyKeys`. */
  async regroup(): Promise<void> {
    this.documents = [{ ...this.groupDocument({ regrouped: true }), previousEtag: this.documents[0].etag }];
    this.keys.regroup();
    const watcher = this.watcherOf(this.selectors.group);
    if (watcher) await this.notifyDocuments(watcher);
  }

  private groupDocument({ regrouped }: { regrouped: boolean }): XcapDocument {
    const { ids, config, settings } = this.link;
    const source = {
      ids,
      parameters: config.parameters,
      changes: settings.documents,
      regrouped,
      members: membersOf(this.link),
    };
    return {
      selector: this.selectors.group,
      type: 'application/vnd.oma.poc.groups+xml',
      etag: newEtag(),
      build: () => (settings.service === 'mcptt' ? mcpttGroup(source) : mcdataGroup(source)),
    };
  }
}
