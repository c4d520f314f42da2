import { mcdataServer, type NotificationType, type ShortDataEvidence } from '@mcx/contracts';
import type { Action, Template } from '@mcx/engine';
import type { Disposition } from '@mcx/upper-tester';
import { sipRequest } from '../exchange/awaited';
import type { Bench } from '../exchange/bench';
import type { Ue } from '../exchange/ue';
import type { Context } from '../messages/context';
import { groupSds, groupSdsNotification, oneToOneSds } from '../messages/sip/short-data';
import type { AccessLink } from './access-link';
import { okTo, transactionOf } from './server';

const SDS = 'TS 37.579-7 6.1';

/** Standalone short data over the signalling plane. */
export class ShortData {
  constructor(
    private readonly bench: Bench,
    private readonly link: AccessLink,
  ) {}

  sentByUe(to: 'user' | 'group', disposition: Disposition, { stayConnected = false } = {}): Action {
    const template = to === 'user' ? oneToOneSds : groupSds;
    return this.bench.procedure(`The UE sends an SDS to the ${to}`, SDS, async (ue) => {
      await this.receive(ue, (context, evidence) => template(context, evidence, disposition));
      if (!stayConnected) await ue.performs(this.link.down());
    });
  }

  notifiedToUe(type: NotificationType): Action {
    return this.bench.procedure('The network sends the disposition notification', SDS, async (ue) => {
      await this.link.up('MT');
      await this.bench.network.request(mcdataServer.notifyDisposition, { type });
      await ue.sends(okTo('MESSAGE'));
      await ue.performs(this.link.down());
    });
  }

  sentToGroup(text: string, disposition: Disposition): Action {
    return this.bench.procedure('The network sends a group SDS', SDS, async (ue) => {
      await this.link.up('MT');
      await this.bench.network.request(mcdataServer.sendGroupShortData, { text, disposition });
      await ue.sends(okTo('MESSAGE'));
    });
  }

  deliveryNotifiedByUe(): Action {
    return this.bench.procedure('The UE notifies the delivery', SDS, async (ue) => {
      await this.receive(ue, groupSdsNotification);
      await ue.performs(this.link.down());
    });
  }

  private async receive(
    ue: Ue,
    template: (context: Context, evidence: ShortDataEvidence) => Template,
  ): Promise<void> {
    this.bench.relyOn('binary-body');
    const request = await ue.sends(
      sipRequest('MESSAGE', (context, { evidence }) => template(context, evidence.shortData ?? {})),
    );
    await this.bench.network.request(mcdataServer.accept, { transactionId: transactionOf(request) });
  }
}
