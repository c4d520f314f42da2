import { XcapServer } from '@mcx/app-server';
import { MediaType } from '@mcx/bodies';
import type { HttpRequest, HttpResponse } from '@mcx/contracts';
import type { KeyMaterial } from '@mcx/mikey-sakke';
import { type DocumentSelectors, documentSelectorsOf } from '@mcx/parameters';
import { type BenchLink, getXcapDocument, newEtag, type XcapDocument } from '@mcx/service-kit';
import { CreatedGroups } from './created-groups';
import type { Regrouping } from './documents/group-parts';
import { mcdataGroup } from './documents/mcdata-group';
import { mcpttGroup } from './documents/mcptt-group';
import { GroupKeys } from './group-keys';
import { membersOf } from './members';

/** One bench's GMS (TS 24.481). It serves the document of group A, and those that the UE creates. */
export class GroupServer extends XcapServer {
  readonly keys: GroupKeys;
  protected documents: readonly [XcapDocument];
  protected readonly selectors: DocumentSelectors;
  private readonly created = new CreatedGroups(
    this.link.ids,
    this.link.config.parameters.px_MCX_GroupCreationXUI,
  );

  /** @param gmk that of group A, if other benches have it too */
  constructor(link: BenchLink, gmk?: KeyMaterial) {
    super(link, 'gms', link.ids.gmsProxy);
    this.keys = new GroupKeys(link, gmk);
    this.selectors = documentSelectorsOf(link.ids, link.settings.service, link.config.quirks);
    this.documents = [this.groupDocument()];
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
  regroup(): Promise<void> {
    const { groups, users } = this.link.ids;
    this.setRegrouping({ id: groups.T, constituents: [groups.A, groups.B], requestor: users.B });
    return this.notifyGroup();
  }

  async notifyGroup(): Promise<void> {
    const watcher = this.watcherOf(this.selectors.group);
    if (watcher) await this.notifyDocuments(watcher);
  }

  protected override async respond(request: HttpRequest): Promise<HttpResponse> {
    const { groups, users } = this.link.ids;
    const before = this.created.temporaryGroupOf(groups.A);
    const response = this.created.handle(request);
    const after = this.created.temporaryGroupOf(groups.A);
    if (after !== before) {
      this.setRegrouping(
        after && { id: after.id, constituents: after.constituents ?? [], requestor: users.A },
      );
    }
    return response ?? getXcapDocument([...this.documents, ...this.created.documents], request);
  }

  private setRegrouping(regrouping: Regrouping | undefined): void {
    this.documents = [{ ...this.groupDocument(regrouping), previousEtag: this.documents[0].etag }];
    this.keys.regroup(regrouping?.id);
  }

  private groupDocument(regrouped?: Regrouping): XcapDocument {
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
      type: MediaType.group,
      etag: newEtag(),
      build: () => (settings.service === 'mcptt' ? mcpttGroup(source) : mcdataGroup(source)),
    };
  }
}
