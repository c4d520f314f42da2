import { type IncomingCall, mcpttServer } from '@mcx/contracts';
import type { Action } from '@mcx/engine';
import { mediaControl, sipRequest, sipResponse } from '../exchange/awaited';
import type { Bench } from '../exchange/bench';
import type { Ue } from '../exchange/ue';
import { sessionAcknowledge } from '../messages/media-control';
import { bye, sessionInvite, sessionUpdate } from '../messages/sip/invite';
import { callRefer, releaseRefer } from '../messages/sip/refer';
import { sessionAccepted } from '../messages/sip/responses';
import type { AccessLink } from './access-link';
import { type CallSetup, describeCall, incomingCall, outgoingCall } from './call-setup';
import { accept, completeInvite, okTo } from './server';

const MODIFICATION = 'TS 37.579-2 5.4';
const SILENCE_MS = 5000;
const KEEP = { keepBearer: true };

/** The pre-established session, and the calls on it. */
export class Session {
  constructor(
    private readonly bench: Bench,
    private readonly link: AccessLink,
  ) {}

  established(): Action {
    return this.bench.procedure('The user creates a pre-established session', '5.3.3', async (ue) => {
      await this.link.up('MO');
      await ue.userActs({ action: 'createSession' });
      const invite = await ue.sends(sipRequest('INVITE', (context) => sessionInvite(context, false)));
      await this.link.activateBearer();
      await accept(this.bench, ue, invite);
      await ue.performs(this.link.down(KEEP));
    });
  }

  /** Says whether the UE chose a re-INVITE, since the next step's label depends on that. */
  connectedToModify(): Action<boolean> {
    return this.bench.procedure('The UE sets up a radio connection', '5.4.3', async (ue) => {
      await this.link.up('MO');
      const event = await ue.isAboutToSend();
      return event?.kind === 'sip' && event.message.kind === 'request' && event.message.method === 'INVITE';
    });
  }

  modifiedByUe(): Action {
    return this.bench.procedure('The UE offers an implicit floor request', MODIFICATION, async (ue) => {
      const update = sipRequest('UPDATE', (context) => sessionUpdate(context, true));
      const reinvite = sipRequest('INVITE', (context) => sessionInvite(context, true, true));
      const { event } = await ue.sendsOneOf([update, reinvite]);
      await accept(this.bench, ue, event, { implicitFloor: 'accepted' });
    });
  }

  modifiedByNetwork(method: 'UPDATE' | 'INVITE', floorPriority: number): Action {
    return this.bench.procedure(
      `The network offers floor priority ${floorPriority} by ${method}`,
      MODIFICATION,
      async (ue) => {
        await this.bench.network.request(mcpttServer.modifySession, { method, floorPriority });
        const accepted = sipResponse(200, method, (context) => sessionAccepted(context, method));
        await (method === 'INVITE' ? completeInvite(this.bench, ue, accepted) : ue.sends(accepted));
      },
    );
  }

  releasedByUe(): Action {
    return this.bench.procedure('The user releases the session', '5.3.10', async (ue) => {
      await ue.userActs({ action: 'releaseSession' });
      await accept(this.bench, ue, await ue.sends(sipRequest('BYE', bye)));
      await ue.performs(this.link.down());
    });
  }

  releasedByNetwork({ toSessionUri = false } = {}): Action {
    return this.bench.procedure('The network releases the session', '5.3.12', async (ue) => {
      await this.link.up('MT');
      await this.bench.network.request(mcpttServer.bye, { dialog: 'session', toSessionUri });
      await ue.sends(okTo('BYE'));
      await ue.performs(this.link.down());
    });
  }

  /** `withOffer`: whether the REFER must hold an SDP offer, or must not. */
  callOriginated(setup: CallSetup, { withOffer }: { readonly withOffer: boolean }): Action {
    return this.bench.procedure(`The UE sets up a ${describeCall(setup)} by REFER`, '5.3A.3', async (ue) => {
      this.bench.relyOn('refer-outside-dialog');
      const refer = await ue.sends(
        sipRequest('REFER', (context) => callRefer(context, outgoingCall(setup), withOffer)),
      );
      await accept(this.bench, ue, refer);
      if ((setup.priority ?? 'normal') !== 'normal') await this.confirmPriority(ue);
      await this.connect(ue, true);
    });
  }

  callTerminated({ confirmed }: { readonly confirmed: boolean }): Action {
    return this.bench.procedure('The network connects a group call', '5.3A.8', async (ue) => {
      await this.link.up('MT');
      await this.connect(ue, confirmed);
    });
  }

  /** With automatic commencement, the Connect is all that sets the call up. */
  privateCallTerminated(setup: CallSetup): Action {
    return this.bench.procedure(
      `The network connects a ${describeCall(setup)}`,
      'TS 24.380 9.2.2.3.2',
      async (ue) => {
        await this.link.up('MT');
        await this.connect(ue, true, incomingCall(setup));
      },
    );
  }

  /** Follows `call.terminated` on the session, and gives the UE the session identity. */
  answeredCallConnected(): Action {
    return this.bench.procedure('Connect, Acknowledge', 'TS 24.380 9.2.2.4.2', (ue) =>
      this.connect(ue, true),
    );
  }

  /** In a call without floor control, after the user has pressed PTT. */
  floorNotRequested(): Action {
    return this.bench.procedure('The UE sends nothing for 5 s', 'TS 24.380 9.2.2.3.2, 8.3.3.2', (ue) =>
      ue.staysSilent(SILENCE_MS),
    );
  }

  callReleasedByUe(): Action {
    return this.bench.procedure('The user ends the call and keeps the session', '5.3A.4', async (ue) => {
      this.bench.relyOn('refer-outside-dialog');
      await ue.userActs({ action: 'hangUp' });
      await accept(this.bench, ue, await ue.sends(sipRequest('REFER', releaseRefer)));
      await ue.performs(this.link.down(KEEP));
    });
  }

  callReleasedByNetwork(): Action {
    return this.bench.procedure('The network disconnects the call', '5.3A.5', async (ue) => {
      await this.bench.network.request(mcpttServer.disconnect);
      await ue.sends(mediaControl('acknowledge', sessionAcknowledge));
      await ue.performs(this.link.down(KEEP));
    });
  }

  /** TS 24.379 6.3.2.1.8.5. */
  private async confirmPriority(ue: Ue): Promise<void> {
    await this.bench.network.request(mcpttServer.confirmPriority);
    await completeInvite(
      this.bench,
      ue,
      sipResponse(200, 'INVITE', (context) => sessionAccepted(context, 'INVITE')),
    );
  }

  private async connect(ue: Ue, confirmed: boolean, call?: IncomingCall): Promise<void> {
    await this.bench.network.request(mcpttServer.connect, { confirmed, call });
    await ue.sends(mediaControl('acknowledge', sessionAcknowledge));
  }
}
