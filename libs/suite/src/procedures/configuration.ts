import { gms, type HttpEvent, mcdataServer, mcpttServer, type SipEvent } from '@mcx/contracts';
import { type Action, equals, holds, type Rule } from '@mcx/engine';
import { type DocumentSelectors, documentSelectorsOf } from '@mcx/parameters';
import { type Awaited, httpRequest, sipRequest, withPeer } from '../exchange/awaited';
import type { Bench } from '../exchange/bench';
import type { Ue } from '../exchange/ue';
import { entriesOf } from '../messages/bodies/documents';
import { bearer, get } from '../messages/http/request';
import { documentSubscribe, settingsPublish } from '../messages/sip/events';
import { listedUris } from '../views/sip-view';
import { Milestone } from './milestone';
import type { Registration } from './registration';
import { okTo } from './server';

const KEY_SUBSCRIPTION_WAIT_MS = 5000;

/** The entries must be one of these lists. */
function anyList(...lists: string[][]): Rule {
  const rules = lists.map((uris) => entriesOf(...uris));
  const expected = rules.map((rule) => rule.expected).join('; or ');
  return {
    ...holds(expected, (field) => rules.some((rule) => rule.accepts?.(field))),
    shows: rules[0]?.shows,
  };
}

/** The second half of TS 37.579-1 5.3.2: service settings, subscriptions, documents and the group key. */
export class Configuration {
  private readonly selectors: DocumentSelectors;
  private readonly notified = new Milestone();
  private readonly downloaded = new Milestone();

  constructor(
    private readonly bench: Bench,
    private readonly registration: Registration,
  ) {
    this.selectors = documentSelectorsOf(bench.ids, bench.service, bench.config.quirks);
  }

  /** The SIP side of steps 3 to 5. The group key is held back until the downloads are over too. */
  authoriseAndSubscribe(): Action {
    return this.bench.procedure('Service settings and subscriptions', 'table 5.3.2.2.1-1', async (ue) => {
      const keysSubscribed = await this.interleaveSubscriptions(ue);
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
      'Configuration and group documents',
      'tables 5.3.2.6.1-1, 5.3.2.7.1-1',
      async (ue) => {
        let outstanding = all;
        while (outstanding.length > 0) {
          const { awaited } = await ue.sendsOneOf(outstanding, {
            after: this.notified.reached,
            tolerated: all,
          });
          outstanding = outstanding.filter((each) => each !== awaited);
        }
        this.downloaded.reach();
      },
    );
  }

  configureLocation(): Action {
    const { network, service } = this.bench;
    return this.bench.procedure('Location reporting configuration', 'table 5.3.2.2.1-1', async (ue) => {
      await (service === 'mcptt'
        ? network.request(mcpttServer.message, { type: 'locationConfiguration' })
        : network.request(mcdataServer.configureLocation));
      await ue.sends(okTo('MESSAGE'));
    });
  }

  createTemporaryGroup(): Action {
    return this.bench.procedure('The network creates a temporary group', '5.3.22', async (ue) => {
      await this.bench.network.request(gms.regroup);
      await ue.sends(okTo('NOTIFY'));
      await ue.sends(this.groupDownload());
      await this.notifyKeys(ue);
    });
  }

  /** The three exchanges interleave freely. Says whether the UE subscribed to the group keys. */
  private async interleaveSubscriptions(ue: Ue): Promise<boolean> {
    const { ids } = this.bench;
    const { group, groupKeys, ueConfigurationFolders, userProfileFolder, serviceConfiguration } =
      this.selectors;
    const subscribe = (peer: 'cms' | 'gms', ...lists: string[][]): Awaited<SipEvent> => {
      const server = peer === 'cms' ? ids.cms : ids.gmsProxy;
      return withPeer(
        peer,
        sipRequest('SUBSCRIBE', (context) => documentSubscribe(context, server, anyList(...lists))),
      );
    };
    const publish = sipRequest('PUBLISH', (context) =>
      settingsPublish(context, !this.registration.authorised),
    );
    const toCms = subscribe(
      'cms',
      ...ueConfigurationFolders.map((folder) => [folder, userProfileFolder, serviceConfiguration]),
    );
    const toGms = subscribe('gms', [group, groupKeys], [group], [groupKeys]);
    const required = new Set([publish, toCms, toGms]);
    let optional: Awaited<SipEvent>[] = [];
    let keysSubscribed = false;

    while (required.size + optional.length > 0) {
      const received =
        required.size > 0
          ? await ue.sendsOneOf([...required], { tolerated: optional })
          : await ue.maySend(optional, KEY_SUBSCRIPTION_WAIT_MS);
      if (!received) break;
      const { awaited, event } = received;
      required.delete(awaited);
      optional = optional.filter((each) => each !== awaited);
      const entries = listedUris(event);
      keysSubscribed ||= entries.includes(groupKeys);
      if (awaited === toCms) required.add(withPeer('cms', okTo('NOTIFY')));
      if (entries.includes(group)) required.add(withPeer('gms', okTo('NOTIFY')));
      if (awaited === toGms && !entries.includes(group)) required.add(subscribe('gms', [group]));
      else if (awaited === toGms && !keysSubscribed) optional = [subscribe('gms', [groupKeys])];
    }
    return keysSubscribed;
  }

  private async notifyKeys(ue: Ue): Promise<void> {
    await this.bench.network.request(gms.notifyKeys);
    await ue.sends(withPeer('gms', okTo('NOTIFY')));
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
