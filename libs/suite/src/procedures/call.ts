import { mcpttServer, type SipEvent } from '@mcx/contracts';
import type { Action } from '@mcx/engine';
import { hasToken } from '@mcx/sip';
import { type CallPriority, priorityNames } from '@mcx/upper-tester';
import { type Awaited, sipRequest, sipResponse } from '../exchange/awaited';
import type { Bench } from '../exchange/bench';
import type { Received, Ue } from '../exchange/ue';
import { isGroupCall, type OutgoingCall } from '../messages/sip/call';
import { bye, callInvite } from '../messages/sip/invite';
import { callAccepted, declined, provisional } from '../messages/sip/responses';
import type { AccessLink } from './access-link';
import { type CallSetup, describeCall, implicitFloorAnswer, incomingCall, outgoingCall } from './call-setup';
import type { Floor } from './floor';
import { accept, completeInvite, okTo, tryingResponse } from './server';

const PROGRESS_WAIT_MS = 5000;

type RaisedPriority = Exclude<CallPriority, 'normal'>;

/** Calls on an on-demand session. */
export class Call {
  private current: CallSetup = { type: 'prearranged' };

  constructor(
    private readonly bench: Bench,
    private readonly link: AccessLink,
    private readonly floor: Floor,
  ) {}

  /** Option b.ii is followed by Floor Granted, except in ambient listening. */
  originated(setup: CallSetup): Action {
    const call = outgoingCall(setup);
    const ringing = call.type === 'private' && call.commencement === 'manual';
    return this.bench.procedure(
      `The UE sets up a ${describeCall(setup)}`,
      ringing ? '5.3.35' : '5.3A.1',
      async (ue) => {
        this.current = setup;
        const invite = await ue.sends(sipRequest('INVITE', (context) => callInvite(context, call)));
        await this.link.activateBearer();
        await accept(this.bench, ue, invite, { implicitFloor: implicitFloorAnswer(setup), ringing });
        if (setup.floor === 'accepted' && !setup.initiation)
          await ue.performs(this.floor.granted(call.priority));
      },
    );
  }

  terminated(setup: CallSetup): Action {
    const manual = setup.commencement === 'manual';
    const clause = !manual ? '5.3.4' : isGroupCall(setup) ? '5.3.5' : '5.3.6';
    return this.bench.procedure(`The network sets up a ${describeCall(setup)}`, clause, async (ue) => {
      await this.invite(setup);
      const mayTry = manual ? await this.alerting(ue) : true;
      if (manual) {
        await ue.shows({ check: 'incomingCall' });
        await ue.userActs({ action: 'answerCall' });
      }
      await completeInvite(this.bench, ue, this.accepted(), mayTry);
    });
  }

  /** A manual group call, up to where the user would be asked. */
  offered(setup: CallSetup): Action {
    return this.bench.procedure(`The network offers a ${describeCall(setup)}`, '5.3.5', async (ue) => {
      await this.invite(setup);
      await this.alerting(ue);
    });
  }

  /** sip-core's transaction layer sends the ACK. */
  declined(): Action {
    return this.bench.procedure('The UE declines with 480', 'TS 24.379 6.2.3.2.2', async (ue) => {
      await ue.sends(sipResponse(480, 'INVITE', declined));
    });
  }

  upgradedByUe(priority: RaisedPriority): Action {
    return this.bench.procedure(
      `The UE upgrades the call to ${priorityNames[priority]}`,
      '5.3A.6',
      async (ue) => {
        const invite = await this.reinvite(ue, { priority, implicitFloor: true });
        await accept(this.bench, ue, invite, { implicitFloor: 'accepted' });
        await ue.performs(this.floor.granted(priority, { ackRequested: true }));
      },
    );
  }

  downgradedByUe(cancels: RaisedPriority): Action {
    return this.bench.procedure(
      `The UE cancels the ${priorityNames[cancels]} state`,
      '5.3A.6',
      async (ue) => {
        await accept(
          this.bench,
          ue,
          await this.reinvite(ue, { priority: 'normal', cancels, implicitFloor: false }),
        );
      },
    );
  }

  changedByNetwork(priority: CallPriority): Action {
    return this.bench.procedure(
      `The network changes the call to ${priorityNames[priority]}`,
      '5.3.4',
      async (ue) => {
        await this.bench.network.request(mcpttServer.changePriority, { priority });
        await completeInvite(this.bench, ue, this.accepted());
      },
    );
  }

  releasedByUe(): Action {
    return this.bench.procedure('The user ends the call', '5.3.10', async (ue) => {
      await ue.userActs({ action: 'hangUp' });
      await accept(this.bench, ue, await ue.sends(sipRequest('BYE', bye)));
      await ue.performs(this.link.down());
    });
  }

  releasedByNetwork(releaseReason?: 'administrator-action'): Action {
    return this.bench.procedure('The network ends the call', '5.3.12', async (ue) => {
      await this.bench.network.request(mcpttServer.bye, { dialog: 'call', releaseReason });
      await ue.sends(okTo('BYE'));
      await ue.performs(this.link.down());
    });
  }

  lasts(specifiedMs: number): Action {
    return this.bench.procedure(`Wait ${specifiedMs / 1000} s`, 'TS 37.579-2', (ue) => ue.rests(specifiedMs));
  }

  private async invite(setup: CallSetup): Promise<void> {
    this.current = setup;
    await this.link.up('MT');
    await this.link.activateBearer();
    await this.bench.network.request(mcpttServer.invite, incomingCall(setup));
  }

  private reinvite(ue: Ue, changes: Partial<OutgoingCall>): Promise<SipEvent> {
    const call = { ...outgoingCall(this.current), ...changes };
    return ue.sends(sipRequest('INVITE', (context) => callInvite(context, call, true)));
  }

  private accepted(): Awaited<SipEvent> {
    return sipResponse(200, 'INVITE', (context) =>
      callAccepted(context, isGroupCall(this.current), this.current.preEstablished),
    );
  }

  /**
   * At most one 100, then the optional 183 of a group call or the required 180 of a private one. Says whether
   * a 100 would still be in time, which it can be only because the wait was scaled down.
   */
  private async alerting(ue: Ue): Promise<boolean> {
    const group = isGroupCall(this.current);
    const status = group ? 183 : 180;
    const alert = sipResponse(status, 'INVITE', (context) => provisional(context, status));
    const next = (...alternatives: Awaited<SipEvent>[]): Promise<Received<SipEvent> | undefined> =>
      group ? ue.maySend(alternatives, PROGRESS_WAIT_MS) : ue.sendsOneOf(alternatives);
    const first = await next(alert, tryingResponse);
    const received = first?.awaited === tryingResponse ? await next(alert) : first;
    if (received && hasToken(received.event.message, 'Require', '100rel')) {
      await this.bench.network.request(mcpttServer.prack);
      await ue.sends(okTo('PRACK'));
    }
    return !first && this.bench.scaled(PROGRESS_WAIT_MS) < PROGRESS_WAIT_MS;
  }
}
