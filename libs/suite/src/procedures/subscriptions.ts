import type { SipEvent } from '@mcx/contracts';
import { holds, type Rule } from '@mcx/engine';
import type { DocumentSelectors } from '@mcx/parameters';
import { type Awaited, sipRequest, withPeer } from '../exchange/awaited';
import type { Bench } from '../exchange/bench';
import type { Ue } from '../exchange/ue';
import { entriesOf } from '../messages/bodies/documents';
import { documentSubscribe, settingsPublish } from '../messages/sip/events';
import { listedUris } from '../views/sip-view';
import { okTo } from './server';
import type { WaivedStages } from './waived-stages';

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

/** The service settings, and the subscriptions to the CMS and the GMS. */
export class Subscriptions {
  constructor(
    private readonly bench: Bench,
    private readonly selectors: DocumentSelectors,
    private readonly waived: WaivedStages,
  ) {}

  /** The three exchanges interleave freely. Says whether the UE subscribed to the group keys. */
  async interleave(ue: Ue, authorised: boolean): Promise<boolean> {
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
    const publish = sipRequest('PUBLISH', (context) => settingsPublish(context, !authorised));
    const toCms = subscribe(
      'cms',
      ...ueConfigurationFolders.map((folder) => [folder, userProfileFolder, serviceConfiguration]),
    );
    const toGms = subscribe('gms', [group, groupKeys], [group], [groupKeys]);
    const { waived } = this;
    const required = new Set([
      ...(waived.has('service-authorisation') ? [] : [publish]),
      ...(waived.has('subscriptions') ? [] : [toCms, toGms]),
    ]);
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
    if (waived.has('service-authorisation')) await waived.expect(ue, 'service-authorisation', publish);
    return waived.has('subscriptions') ? this.follow(ue, [toCms, toGms]) : keysSubscribed;
  }

  /** Until the UE has subscribed to the group keys, or has gone quiet. */
  private async follow(ue: Ue, subscriptions: Awaited<SipEvent>[]): Promise<boolean> {
    for (;;) {
      const event = await ue.performs(this.waived.next('subscriptions', subscriptions));
      if (!event) return false;
      if (listedUris(event).includes(this.selectors.groupKeys)) return true;
    }
  }
}
