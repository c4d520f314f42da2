import { gms, type HttpEvent, mcdataServer, mcpttServer } from '@mcx/contracts';
import { type Action, equals } from '@mcx/engine';
import { type DocumentSelectors, documentSelectorsOf } from '@mcx/parameters';
import { type Awaited, httpRequest, withPeer } from '../exchange/awaited';
import type { Bench } from '../exchange/bench';
import type { Ue } from '../exchange/ue';
import { bearer, get } from '../messages/http/request';
import { Milestone } from './milestone';
import type { Registration } from './registration';
import { okTo } from './server';
import { Subscriptions } from './subscriptions';
import type { WaivedStages } from './waived-stages';

/** The second half of TS 37.579-1 5.3.2: service settings, subscriptions, documents and the group key. */
export class Configuration {
  private readonly selectors: DocumentSelectors;
  private readonly waived: WaivedStages;
  private readonly notified = new Milestone();
  private readonly downloaded = new Milestone();

  constructor(
    private readonly bench: Bench,
    private readonly registration: Registration,
  ) {
    this.selectors = documentSelectorsOf(bench.ids, bench.service, bench.config.quirks);
    this.waived = registration.waived;
  }

  /** The SIP side of steps 3 to 5. The group key is held back until the downloads are over too. */
  authoriseAndSubscribe(): Action {
    const title = this.waived.title(
      'Service settings and subscriptions',
      'service-authorisation',
      'subscriptions',
    );
    const subscriptions = new Subscriptions(this.bench, this.selectors, this.waived);
    return this.bench.procedure(title, 'table 5.3.2.2.1-1', async (ue) => {
      const keysSubscribed = await subscriptions.interleave(ue, this.registration.authorised);
      this.notified.reach();
      await this.downloaded.reached;
      if (keysSubscribed) await this.notifyKeys(ue);
    });
  }

  /** All four, in any order. Repeats are accepted while one is outstanding. */
  downloadDocuments(): Action {
    const { cmsXcapRoot } = this.bench.ids;
    const all = [
      this.download('UE configuration', cmsXcapRoot, this.selectors.ueConfiguration),
      this.download('user profile', cmsXcapRoot, this.selectors.userProfile),
      this.download('service configuration', cmsXcapRoot, this.selectors.serviceConfiguration),
      this.groupDownload(),
    ];
    return this.bench.procedure(
      this.waived.title('Configuration and group documents', 'documents'),
      'tables 5.3.2.6.1-1, 5.3.2.7.1-1',
      async (ue) => {
        await (this.waived.has('documents') ? this.followDownloads(ue, all) : this.requireDownloads(ue, all));
        this.downloaded.reach();
      },
    );
  }

  configureLocation(): Action {
    const { network, service } = this.bench;
    return this.bench.procedure(
      this.waived.title('Location reporting configuration', 'location'),
      'table 5.3.2.2.1-1',
      async (ue) => {
        if (this.waived.has('location')) return;
        await (service === 'mcptt'
          ? network.request(mcpttServer.message, { type: 'locationConfiguration' })
          : network.request(mcdataServer.configureLocation));
        await ue.sends(okTo('MESSAGE'));
      },
    );
  }

  createTemporaryGroup(): Action {
    return this.bench.procedure('The network creates a temporary group', '5.3.22', async (ue) => {
      await this.bench.network.request(gms.regroup);
      await this.followGroupChange(ue);
    });
  }

  /** After the UE has formed or torn down a temporary group itself. */
  groupChangeNotified(): Action {
    return this.bench.procedure(
      'The UE takes the changed group document and keys',
      'TS 24.481 6.3.13.2',
      async (ue) => {
        await this.bench.network.request(gms.notifyGroup);
        await this.followGroupChange(ue);
      },
    );
  }

  private async followGroupChange(ue: Ue): Promise<void> {
    await this.waived.expect(ue, 'subscriptions', okTo('NOTIFY'));
    await this.waived.expect(ue, 'documents', this.groupDownload());
    await this.notifyKeys(ue);
  }

  private async requireDownloads(ue: Ue, all: Awaited<HttpEvent>[]): Promise<void> {
    let outstanding = all;
    while (outstanding.length > 0) {
      const { awaited } = await ue.sendsOneOf(outstanding, { after: this.notified.reached, tolerated: all });
      outstanding = outstanding.filter((each) => each !== awaited);
    }
  }

  private async followDownloads(ue: Ue, all: Awaited<HttpEvent>[]): Promise<void> {
    await this.notified.reached;
    for (const download of all) if (!(await this.waived.expect(ue, 'documents', download))) return;
  }

  private async notifyKeys(ue: Ue): Promise<void> {
    this.waived.discard('subscriptions');
    await this.bench.network.request(gms.notifyKeys);
    await this.waived.expect(ue, 'subscriptions', withPeer('gms', okTo('NOTIFY')));
  }

  private groupDownload(): Awaited<HttpEvent> {
    return this.download('group document', this.bench.ids.gmsXcapRoot, this.selectors.group);
  }

  /** A request is recognised by its application usage, the first segment, and then compared literally. */
  private download(name: string, root: string, selector: string): Awaited<HttpEvent> {
    const [usage = ''] = selector.split('/');
    return httpRequest(
      `GET of the ${name}`,
      ({ target }) => target.includes(usage),
      () => get(equals(`${root}/${selector}`), bearer),
    );
  }
}
