import type { ImplicitFloorAnswer, IncomingCall, SessionType } from '@mcx/contracts';
import { type CallPriority, type Commencement, priorityNames } from '@mcx/upper-tester';
import type { OutgoingCall } from '../messages/sip/call';

/** A call as a case names it. Left out, it is normal, not a broadcast, and commences automatically. */
export interface CallSetup {
  readonly type: SessionType;
  readonly priority?: CallPriority;
  readonly broadcast?: boolean;
  readonly commencement?: Commencement;
  /**
   * `explicit` (the default) has floor control but no implicit request: option a of TS 37.579-1 table
   * 5.3A.1.3-1. `granted`, `accepted` and `ignored` are options b.i to b.iii. `none` has no floor control.
   */
  readonly floor?: ImplicitFloorAnswer | 'explicit' | 'none';
  readonly initiation?: 'remote' | 'local';
  readonly temporaryGroup?: boolean;
  readonly functionalAlias?: boolean;
  readonly preEstablished?: boolean;
}

export function incomingCall(setup: CallSetup): IncomingCall {
  const { type, priority = 'normal', broadcast = false, floor, initiation, preEstablished } = setup;
  const commencement = setup.commencement ?? (initiation ? 'forced' : 'automatic');
  return {
    type,
    priority,
    broadcast,
    commencement,
    floorControl: floor !== 'none',
    initiation,
    preEstablished,
  };
}

export const implicitFloorAnswer = ({ floor }: CallSetup): ImplicitFloorAnswer | undefined =>
  floor === 'explicit' || floor === 'none' ? undefined : floor;

export function outgoingCall(setup: CallSetup): OutgoingCall & IncomingCall & { implicitFloor: boolean } {
  const { temporaryGroup, functionalAlias } = setup;
  return {
    ...incomingCall(setup),
    implicitFloor: implicitFloorAnswer(setup) !== undefined,
    temporaryGroup,
    functionalAlias,
  };
}

export function describeCall(setup: CallSetup): string {
  const { type, priority, broadcast, commencement } = incomingCall(setup);
  const kind = [priority !== 'normal' && priorityNames[priority], broadcast && 'broadcast', type].filter(
    Boolean,
  );
  return `${kind.join(' ')} call, ${commencement}`;
}
