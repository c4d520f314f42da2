import { callServices } from '@mcx/contracts';
import type { Action } from '@mcx/engine';
import { sipRequest } from '../../exchange/awaited';
import type { Bench } from '../../exchange/bench';
import { conferenceSubscribe, conferenceUnsubscribe } from '../../messages/sip/conference';
import { accept, okTo } from '../server';

const CLAUSE = 'TS 24.379 10.1.3.2';

/** The conference event package of an on-demand group call that the UE set up. */
export class Conference {
  constructor(private readonly bench: Bench) {}

  subscribed(): Action {
    const subscribe = sipRequest('SUBSCRIBE', (context) =>
      conferenceSubscribe(context, this.bench.ids.callSession),
    );
    return this.bench.procedure('The UE subscribes to the conference', CLAUSE, async (ue) => {
      await accept(this.bench, ue, await ue.sends(subscribe));
    });
  }

  /** After `unsubscribed`, this NOTIFY ends the subscription. */
  notified(...participants: ('A' | 'B')[]): Action {
    return this.bench.procedure(
      `The network lists ${participants.map((name) => `user ${name}`).join(' and ')}`,
      CLAUSE,
      async (ue) => {
        await this.bench.network.request(callServices.notifyConference, { participants });
        await ue.sends(okTo('NOTIFY'));
      },
    );
  }

  unsubscribed(): Action {
    return this.bench.procedure('The UE ends the subscription', CLAUSE, async (ue) => {
      await accept(this.bench, ue, await ue.sends(sipRequest('SUBSCRIBE', conferenceUnsubscribe)));
    });
  }
}
