import type { CallServiceMessage } from '@mcx/contracts';
import type { Action } from '@mcx/engine';
import type { Urgency } from '@mcx/upper-tester';
import { sipRequest } from '../../exchange/awaited';
import { callBackCancellation, callBackRequest, callBackResponse } from '../../messages/sip/call-services';
import { accept, okTo } from '../server';
import { MessageProcedures } from './message-procedures';

const REQUESTING = 'TS 24.379 11.1.5.2.1';
const TARGET = 'TS 24.379 11.1.5.2.2';

/** Private call call-back, between the UE and user B. */
export class CallBack extends MessageProcedures {
  requestedByUe(urgency: Urgency): Action {
    return this.bench.procedure('The UE asks user B to call back', REQUESTING, async (ue) => {
      await this.takes(ue, (context) => callBackRequest(context, urgency));
    });
  }

  cancelledByUe(): Action {
    return this.bench.procedure('The UE cancels its call-back request', REQUESTING, async (ue) => {
      await this.takes(ue, callBackCancellation);
    });
  }

  confirmedByUserB(): Action {
    return this.delivered("The network sends user B's response", REQUESTING, { type: 'callBackResponse' });
  }

  requestedByUserB(urgency: Urgency): Action {
    return this.responded('User B asks to be called back', { type: 'callBackRequest', urgency }, 'response');
  }

  cancelledByUserB(): Action {
    return this.responded(
      'User B cancels the call-back request',
      { type: 'callBackCancellation' },
      'cancelResponse',
    );
  }

  /** The 200 and the UE's own MESSAGE come in either order. */
  private responded(title: string, message: CallServiceMessage, type: 'response' | 'cancelResponse'): Action {
    const response = sipRequest('MESSAGE', (context) => callBackResponse(context, type));
    return this.bench.procedure(title, TARGET, async (ue) => {
      await this.send(message);
      let outstanding = [okTo('MESSAGE'), response];
      while (outstanding.length > 0) {
        const { awaited, event } = await ue.sendsOneOf(outstanding);
        outstanding = outstanding.filter((each) => each !== awaited);
        if (awaited === response) await accept(this.bench, ue, event);
      }
      await ue.performs(this.link.down());
    });
  }
}
