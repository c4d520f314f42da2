import { type AffiliationStatus, mcpttServer } from '@mcx/contracts';
import type { Action } from '@mcx/engine';
import { sipRequest } from '../exchange/awaited';
import type { Bench } from '../exchange/bench';
import type { Ue } from '../exchange/ue';
import {
  affiliationPublish,
  aliasPublish,
  presenceSubscribe,
  type PresenceSubscription,
} from '../messages/sip/events';
import { negotiatedAffiliation } from '../messages/sip/message';
import type { AccessLink } from './access-link';
import { accept, okTo } from './server';

type Target = 'A' | 'B';

const AFFILIATION = 'TS 37.579-2 5.3';

async function subscribe(bench: Bench, ue: Ue, subscription: PresenceSubscription): Promise<void> {
  await accept(
    bench,
    ue,
    await ue.sends(sipRequest('SUBSCRIBE', (context) => presenceSubscribe(context, subscription))),
  );
}

/** Affiliation to group A. Each target user has a dialog of their own. */
export class Affiliation {
  constructor(private readonly bench: Bench) {}

  subscribed(target: Target, status?: AffiliationStatus): Action {
    return this.bench.procedure(
      `The UE subscribes to the affiliations of user ${target}`,
      '5.3.29',
      async (ue) => {
        await subscribe(this.bench, ue, {
          topic: 'affiliation',
          user: this.bench.ids.users[target],
          active: true,
        });
        await this.notify(ue, target, [status], false);
      },
    );
  }

  unsubscribed(target: Target): Action {
    return this.bench.procedure(`The UE ends the subscription for user ${target}`, AFFILIATION, (ue) =>
      subscribe(this.bench, ue, { topic: 'affiliation', user: this.bench.ids.users[target], active: false }),
    );
  }

  published(target: Target, affiliate: boolean, clause = AFFILIATION): Action {
    return this.bench.procedure(
      `The UE ${affiliate ? '' : 'de-'}affiliates user ${target}`,
      clause,
      async (ue) => {
        const publish = await ue.sends(
          sipRequest('PUBLISH', (context) => affiliationPublish(context, target, affiliate)),
        );
        await accept(this.bench, ue, publish);
        await this.notify(
          ue,
          target,
          affiliate ? ['affiliating', 'affiliated'] : ['deaffiliating', undefined],
          true,
        );
      },
    );
  }

  negotiated(): Action {
    return this.bench.procedure('The UE asks user B to affiliate', AFFILIATION, async (ue) => {
      await accept(this.bench, ue, await ue.sends(sipRequest('MESSAGE', negotiatedAffiliation)));
    });
  }

  acceptedByUserB(): Action {
    return this.bench.procedure('The network notifies that user B has affiliated', AFFILIATION, (ue) =>
      this.notify(ue, 'B', ['affiliating', 'affiliated'], false),
    );
  }

  private async notify(
    ue: Ue,
    target: Target,
    states: (AffiliationStatus | undefined)[],
    afterPublish: boolean,
  ): Promise<void> {
    for (const status of states) {
      await this.bench.network.request(mcpttServer.notifyAffiliation, {
        user: this.bench.ids.users[target],
        status,
        afterPublish,
      });
      await ue.sends(okTo('NOTIFY'));
    }
  }
}

/** User A's functional alias. Each procedure has its own user action and radio connection. */
export class Alias {
  constructor(
    private readonly bench: Bench,
    private readonly link: AccessLink,
  ) {}

  /** No NOTIFY follows the end of the subscription. */
  followed(active = true): Action {
    return this.bench.procedure(
      `The user ${active ? 'follows' : 'stops following'} the alias status`,
      '5.3.36',
      async (ue) => {
        await this.link.up('MO');
        await ue.userActs({ action: active ? 'followAliases' : 'unfollowAliases' });
        await subscribe(this.bench, ue, { topic: 'aliases', user: this.bench.ids.users.A, active });
        if (active) await this.notify(ue, false);
        await ue.performs(this.link.down());
      },
    );
  }

  changed(activate: boolean): Action {
    return this.bench.procedure(
      `The user ${activate ? '' : 'de'}activates the alias`,
      '5.3.37',
      async (ue) => {
        await this.link.up('MO');
        await ue.userActs({
          action: activate ? 'activateAlias' : 'deactivateAlias',
          alias: this.bench.ids.functionalAlias,
        });
        await ue.performs(this.published(activate, '5.3.37'));
        await ue.performs(this.link.down());
      },
    );
  }

  /** The PUBLISH and its NOTIFY alone, whatever has caused them. */
  published(activate: boolean, clause: string): Action {
    return this.bench.procedure(`The UE ${activate ? '' : 'de'}activates the alias`, clause, async (ue) => {
      await accept(
        this.bench,
        ue,
        await ue.sends(sipRequest('PUBLISH', (context) => aliasPublish(context, activate))),
      );
      await this.notify(ue, true);
    });
  }

  private async notify(ue: Ue, afterPublish: boolean): Promise<void> {
    await this.bench.network.request(mcpttServer.notifyAliases, { afterPublish });
    await ue.sends(okTo('NOTIFY'));
  }
}
