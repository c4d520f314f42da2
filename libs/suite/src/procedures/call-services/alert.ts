import type { Action } from '@mcx/engine';
import { emergencyAlert } from '../../messages/sip/call-services';
import { MessageProcedures } from './message-procedures';

/** The user's own emergency alert to group A. */
export class Alert extends MessageProcedures {
  raised(): Action {
    return this.bench.procedure('The UE sends an emergency alert', 'TS 24.379 12.1.1.1', async (ue) => {
      await this.takes(ue, (context) => emergencyAlert(context, true));
    });
  }

  cancelled(): Action {
    return this.bench.procedure('The UE cancels its emergency alert', 'TS 24.379 12.1.1.2', async (ue) => {
      await this.takes(ue, (context) => emergencyAlert(context, false));
    });
  }

  confirmed(): Action {
    return this.delivered('The network confirms the receipt', 'TS 24.379 6.3.3.1.20', {
      type: 'alertReceipt',
    });
  }
}
