import { mcpttServer, type ServerMessage } from '@mcx/contracts';
import type { Action } from '@mcx/engine';
import { sipRequest } from '../exchange/awaited';
import type { Bench } from '../exchange/bench';
import { remoteGroupCallRequest, remoteGroupCallResponse } from '../messages/sip/message';
import type { AccessLink } from './access-link';
import { accept, okTo } from './server';

const titles: Record<ServerMessage['type'], string> = {
  locationConfiguration: 'a location reporting configuration',
  cskDownload: 'a new CSK',
  affiliationCommand: 'a request to affiliate',
  emergencyAlert: 'an emergency alert or its cancellation',
  remoteGroupCallRequest: 'a request to call the group',
  remoteGroupCallResponse: 'the outcome of the remotely initiated call',
};

/** MCPTT's uses of SIP MESSAGE. */
export class Messaging {
  constructor(
    private readonly bench: Bench,
    private readonly link: AccessLink,
  ) {}

  /** The radio connection is released afterwards, unless the case goes on with it. */
  toUe(message: ServerMessage, { stayConnected = false } = {}): Action {
    return this.bench.procedure(`The network sends ${titles[message.type]}`, '5.3.33', async (ue) => {
      await this.link.up('MT');
      await this.bench.network.request(mcpttServer.message, message);
      await ue.sends(okTo('MESSAGE'));
      if (!stayConnected) await ue.performs(this.link.down());
    });
  }

  remoteGroupCallRequested({ notifyUser }: { readonly notifyUser: boolean }): Action {
    return this.bench.procedure('The UE has user B call the group', '5.3.30', async (ue) => {
      const request = await ue.sends(
        sipRequest('MESSAGE', (context) => remoteGroupCallRequest(context, notifyUser)),
      );
      await accept(this.bench, ue, request);
      await ue.performs(this.toUe({ type: 'remoteGroupCallResponse' }));
    });
  }

  remoteGroupCallReported(): Action {
    return this.bench.procedure('The UE reports that the call is set up', '5.3.32', async (ue) => {
      await accept(this.bench, ue, await ue.sends(sipRequest('MESSAGE', remoteGroupCallResponse)));
    });
  }
}
