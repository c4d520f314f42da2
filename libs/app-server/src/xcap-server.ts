import { MediaType, readResourceLists, writeXcapDiff, type XcapDiff } from '@mcx/bodies';
import type { HttpOutcome, HttpRequest, HttpResponse } from '@mcx/contracts';
import type { KeyMaterial } from '@mcx/mikey-sakke';
import { scopesOf } from '@mcx/parameters';
import {
  type BenchLink,
  entryCovers,
  getXcapDocument,
  withBearer,
  type XcapDocument,
} from '@mcx/service-kit';
import { type HeaderEntry, type SipMessage, type SipResponse, toTagOf } from '@mcx/sip';
import { ApplicationServer } from './application-server';
import { openBody, provesIdentity, serverNames, trustsKey, type UnlockedBody } from './body-opener';
import { readXmlPart } from './reading';
import { type ReceivedRequest } from './sip-channel';
import { eventOf, expiresNow, Subscription } from './subscription';
import { XmlProtection } from './xml-protection';

/** Subscriptions do not time out, so the oldest make way. */
const MAX_WATCHERS = 100;

/** One xcap-diff subscription. Each has a CSK of its own. */
export interface Watcher {
  readonly subscription: Subscription;
  csk: KeyMaterial | undefined;
  entries: readonly string[];
}

/** Serves documents over XCAP, and tells subscribers of them (RFC 4825, RFC 5875). */
export abstract class XcapServer extends ApplicationServer<UnlockedBody> {
  protected abstract readonly documents: readonly XcapDocument[];
  private watchers: Watcher[] = [];
  private readonly protection = new XmlProtection(this.link);
  private readonly root: string;

  /** @param subscriptionHost the host of the SIP URI at which the UE subscribes */
  constructor(
    link: BenchLink,
    private readonly name: 'cms' | 'gms',
    private readonly subscriptionHost: string,
  ) {
    super(link);
    this.root = link.ids[`${name}XcapRoot`];
  }

  get(request: HttpRequest): Promise<HttpOutcome> {
    const serve = async (): Promise<HttpOutcome> => ({
      response: await this.respond(request),
      evidence: {},
    });
    const open = this.link.config.waive.includes('user-authentication');
    return open ? serve() : withBearer(this.link, request, this.name, serve);
  }

  /** Answers a request that is authorised. */
  protected respond(request: HttpRequest): Promise<HttpResponse> {
    return getXcapDocument(this.documents, request);
  }

  /** The latest subscription that covers a resource. An earlier one is left over from a restart of the UE. */
  protected watcherOf(selector: string): Watcher | undefined {
    return this.watchers.findLast((watcher) => this.covers(watcher, selector));
  }

  protected notify({ subscription, csk }: Watcher, changes: Omit<XcapDiff, 'xcapRoot'>): Promise<void> {
    const xml = writeXcapDiff({ xcapRoot: this.root, ...changes });
    return subscription.notify(this.protection.apply([{ type: MediaType.xcapDiff, xml }], csk));
  }

  /** An unchanged document has its tag as both the new and the previous (TS 37.579-1 table 5.5.3.12-1). */
  protected async notifyDocuments(watcher: Watcher): Promise<void> {
    const documents = this.documents
      .filter(({ selector }) => this.covers(watcher, selector))
      .map(({ selector, etag, previousEtag = etag }) => ({ selector, newEtag: etag, previousEtag }));
    if (documents.length > 0) await this.notify(watcher, { documents });
  }

  protected open(message: SipMessage): Promise<UnlockedBody> {
    const names = serverNames(this.link, `sip:${this.subscriptionHost}`, this.link.ids[this.name]);
    return openBody(this.link, message, names, this.dialogOf(message)?.csk);
  }

  protected async onRequest(request: ReceivedRequest, body: UnlockedBody): Promise<void> {
    const { message } = request;
    if (message.method !== 'SUBSCRIBE') return this.refuse(request, 405, ['Allow', 'SUBSCRIBE']);
    if (eventOf(message) !== 'xcap-diff') return this.refuse(request, 489, ['Allow-Events', 'xcap-diff']);
    const entries = readXmlPart(body.parts, MediaType.resourceLists, readResourceLists)?.uris;
    const authorised = this.authorises(body);
    const csk = authorised && trustsKey(body.evidence) ? body.csk : undefined;
    this.protection.observe(body.parts);

    const known = this.dialogOf(message);
    if (known) {
      known.entries = entries ?? known.entries;
      known.csk = csk ?? known.csk;
      return this.accept(request, known);
    }
    if (toTagOf(message) !== undefined) return this.refuse(request, 481);
    if (!authorised) return this.refuse(request, 403);
    if (!entries) return this.refuse(request, 400);
    const subscription = new Subscription(this.link, message, this.link.ids[this.name]);
    const watcher = { subscription, csk, entries };
    this.watchers = [...this.watchers, watcher].slice(-MAX_WATCHERS);
    return this.accept(request, watcher);
  }

  /** RFC 6665 4.2.2: the UE no longer knows the subscription. */
  protected override async onResponse(response: SipResponse): Promise<void> {
    if (response.status === 481) this.forget(this.dialogOf(response));
  }

  private async accept(request: ReceivedRequest, watcher: Watcher): Promise<void> {
    await watcher.subscription.accept(request);
    if (expiresNow(request.message)) this.forget(watcher);
    else await this.notifyDocuments(watcher);
  }

  private async refuse(request: ReceivedRequest, status: number, ...headers: HeaderEntry[]): Promise<void> {
    await this.sip.respond(request, status, { headers });
  }

  private authorises({ evidence }: UnlockedBody): boolean {
    const { waive } = this.link.config;
    const scope = scopesOf(this.link.settings.service)[this.name];
    const inScope = evidence.token?.valid && evidence.token.scopes.includes(scope);
    return (inScope || waive.includes('user-authentication')) && provesIdentity(evidence, waive);
  }

  private covers({ entries }: Watcher, selector: string): boolean {
    return entries.some((entry) => entryCovers(entry, this.root, selector));
  }

  private dialogOf(message: SipMessage): Watcher | undefined {
    return this.watchers.find(({ subscription }) => subscription.holds(message));
  }

  private forget(ended: Watcher | undefined): void {
    this.watchers = this.watchers.filter((watcher) => watcher !== ended);
  }
}
