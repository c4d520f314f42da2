import { type CallServiceMessage, callServices, type SipEvent } from '@mcx/contracts';
import type { Action, Template } from '@mcx/engine';
import { sipRequest } from '../../exchange/awaited';
import type { Bench } from '../../exchange/bench';
import type { Ue } from '../../exchange/ue';
import type { Context } from '../../messages/context';
import type { AccessLink } from '../access-link';
import { accept, okTo } from '../server';

/** What the services that run on SIP MESSAGE have in common. */
export abstract class MessageProcedures {
  constructor(
    protected readonly bench: Bench,
    protected readonly link: AccessLink,
  ) {}

  protected async takes(ue: Ue, template: (context: Context) => Template): Promise<SipEvent> {
    const request = await ue.sends(sipRequest('MESSAGE', template));
    await accept(this.bench, ue, request);
    return request;
  }

  protected async send(message: CallServiceMessage): Promise<void> {
    await this.link.up('MT');
    await this.bench.network.request(callServices.message, message);
  }

  /** The radio connection is released afterwards. */
  protected delivered(title: string, clause: string, message: CallServiceMessage): Action {
    return this.bench.procedure(title, clause, async (ue) => {
      await this.send(message);
      await ue.sends(okTo('MESSAGE'));
      await ue.performs(this.link.down());
    });
  }
}
