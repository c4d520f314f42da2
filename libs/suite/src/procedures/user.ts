import type { Action } from '@mcx/engine';
import {
  type ActionDetails,
  type ActionName,
  type CheckDetails,
  type CheckName,
  describeAction,
  describeCheck,
  type UserAction,
  type UserCheck,
} from '@mcx/upper-tester';
import type { Bench } from '../exchange/bench';
import type { AccessLink } from './access-link';
import { type CallSetup, outgoingCall } from './call-setup';

/** Details that are all optional may be left out. */
type DetailsArgument<Details> =
  Record<never, never> extends Details ? [details?: Details] : [details: Details];

const UPPER_TESTER = 'TS 37.579-5 6.1';

export class User {
  constructor(
    private readonly bench: Bench,
    private readonly link: AccessLink,
  ) {}

  /** An idle UE will need a radio connection for it, so that is made ready first. */
  act<Name extends ActionName>(name: Name, ...[details]: DetailsArgument<ActionDetails[Name]>): Action {
    const action = { action: name, ...details } as UserAction;
    return this.bench.procedure(describeAction(action), UPPER_TESTER, async (ue) => {
      await this.link.up('MO');
      await ue.userActs(action);
    });
  }

  /** An action within a call upon which the UE sends nothing, so an operator has to confirm it. */
  actSilently(name: 'pressPtt' | 'releasePtt'): Action {
    const action = { action: name };
    return this.bench.procedure(describeAction(action), UPPER_TESTER, (ue) =>
      ue.userActs(action, { silent: true }),
    );
  }

  /** Asks for the call that `call.originated` or `session.callOriginated` then expects. */
  calls(setup: CallSetup): Action {
    const { users, groups, functionalAlias } = this.bench.ids;
    const { type, priority, broadcast, commencement, floorControl, implicitFloor, initiation } =
      outgoingCall(setup);
    if (initiation) return this.act('startAmbientListening', { user: users.B, initiation });
    if (type !== 'prearranged' && type !== 'chat') {
      return this.act('startPrivateCall', {
        user: users.B,
        priority,
        commencement,
        floorControl,
        implicitFloor,
        ...(setup.preEstablished && { preEstablished: true }),
      });
    }
    return this.act('startGroupCall', {
      group: setup.temporaryGroup ? groups.T : groups.A,
      type,
      priority,
      broadcast,
      commencement,
      implicitFloor,
      preEstablished: setup.preEstablished ?? false,
      ...(setup.functionalAlias && { functionalAlias }),
    });
  }

  sees<Name extends CheckName>(name: Name, ...[details]: DetailsArgument<CheckDetails[Name]>): Action {
    return this.check({ check: name, ...details } as UserCheck, true);
  }

  seesAll(...checks: UserCheck[]): Action {
    return this.bench.procedure(checks.map(describeCheck).join(' '), UPPER_TESTER, async (ue) => {
      for (const check of checks) await ue.shows(check);
    });
  }

  doesNotSee<Name extends CheckName>(name: Name, ...[details]: DetailsArgument<CheckDetails[Name]>): Action {
    return this.check({ check: name, ...details } as UserCheck, false);
  }

  private check(check: UserCheck, expected: boolean): Action {
    const title = describeCheck(check) + (expected ? '' : ' It must not.');
    return this.bench.procedure(title, UPPER_TESTER, (ue) => ue.shows(check, expected));
  }
}
