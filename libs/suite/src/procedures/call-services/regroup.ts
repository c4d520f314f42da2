import { type Action, fieldAt } from '@mcx/engine';
import { describeAction, type UserAction } from '@mcx/upper-tester';
import { viewOf } from '../../exchange/awaited';
import { regroupCreation, regroupRemoval } from '../../messages/sip/call-services';
import { MessageProcedures } from './message-procedures';

const PRECONFIGURED_ONLY = 'TS 24.379 10.1.1.2.1.1';
const SILENCE_MS = 10_000;
const URI = ['regroup', 'mcpttregroup', 'mcpttregroup-Params', 'mcptt-regroup-uri', 'mcptt-regroup-uri'];

/** Regroups that use group A as their preconfigured group. */
export class Regroup extends MessageProcedures {
  /** Gives the ID that the UE chose. */
  createdByUe(of: 'groups' | 'users', members: readonly string[]): Action<string> {
    const clause = of === 'groups' ? 'TS 24.379 16.2.1.1' : 'TS 24.379 16.3.1.1';
    return this.bench.procedure(`The UE regroups ${of}`, clause, async (ue) => {
      const request = await this.takes(ue, (context) => regroupCreation(context, of, members));
      await ue.performs(this.link.down());
      return fieldAt(viewOf(request), ...URI)?.value ?? '';
    });
  }

  removedByUe(uri: string): Action {
    return this.bench.procedure('The UE removes the regroup', 'TS 24.379 16.2.1.2', async (ue) => {
      await this.takes(ue, (context) => regroupRemoval(context, uri));
      await ue.performs(this.link.down());
    });
  }

  createdByNetwork(): Action {
    return this.delivered('The network notifies a regroup', 'TS 24.379 16.2.1.3', {
      type: 'regroup',
      action: 'create',
    });
  }

  removedByNetwork(): Action {
    return this.delivered('The network notifies the removal of the regroup', 'TS 24.379 16.2.1.4', {
      type: 'regroup',
      action: 'remove',
    });
  }

  /** The client may refuse the action, or take it and do nothing. */
  preconfiguredGroupTried(): Action {
    const action: UserAction = {
      action: 'startGroupCall',
      group: this.bench.ids.groups.A,
      type: 'prearranged',
      priority: 'normal',
      broadcast: false,
      commencement: 'automatic',
      implicitFloor: true,
      preEstablished: false,
    };
    return this.bench.procedure(describeAction(action), PRECONFIGURED_ONLY, (ue) =>
      ue.userActs(action, { silent: true, mayRefuse: true }),
    );
  }

  preconfiguredGroupNotCalled(): Action {
    return this.bench.procedure('The UE sends nothing for 10 s', PRECONFIGURED_ONLY, (ue) =>
      ue.staysSilent(SILENCE_MS),
    );
  }
}
