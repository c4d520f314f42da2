import type { Bench } from '../../exchange/bench';
import { OffNetworkAlert } from './alert';
import { BroadcastCall } from './broadcast-call';
import { OffNetworkFloor } from './floor';
import { GroupCall } from './group-call';
import { GroupOrigination } from './group-origination';
import { GroupState } from './group-state';
import { GroupTermination } from './group-termination';
import { Power } from './power';
import { PrivateOrigination } from './private-origination';
import { PrivateState } from './private-state';
import { PrivateTermination } from './private-termination';
import { Sidelink } from './sidelink';

/** The procedures of a UE out of coverage, for which the test bed plays users B and C. */
export interface OffNetwork {
  readonly power: Power;
  readonly groupOut: GroupOrigination;
  readonly groupIn: GroupTermination;
  readonly group: GroupCall;
  readonly broadcast: BroadcastCall;
  readonly privateOut: PrivateOrigination;
  readonly privateIn: PrivateTermination;
  readonly alert: OffNetworkAlert;
  readonly floor: OffNetworkFloor;
}

export function offNetworkProcedures(bench: Bench): OffNetwork {
  const link = new Sidelink(bench);
  const [groupState, privateState] = [new GroupState(link), new PrivateState(link)];
  return {
    power: new Power(link),
    groupOut: new GroupOrigination(link, groupState),
    groupIn: new GroupTermination(link, groupState),
    group: new GroupCall(link, groupState),
    broadcast: new BroadcastCall(link),
    privateOut: new PrivateOrigination(link, privateState),
    privateIn: new PrivateTermination(link, privateState),
    alert: new OffNetworkAlert(link),
    floor: new OffNetworkFloor(link),
  };
}
