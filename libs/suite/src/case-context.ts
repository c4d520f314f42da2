import type { Step } from '@mcx/engine';
import type { Identities, Pics } from '@mcx/parameters';
import type { Bench } from './exchange/bench';
import { AccessLink } from './procedures/access-link';
import { Call } from './procedures/call';
import { Alert } from './procedures/call-services/alert';
import { CallBack } from './procedures/call-services/call-back';
import { Conference } from './procedures/call-services/conference';
import { GroupManagement } from './procedures/call-services/group-management';
import { Regroup } from './procedures/call-services/regroup';
import { Configuration } from './procedures/configuration';
import { Floor } from './procedures/floor';
import { Location } from './procedures/location';
import { Mbms } from './procedures/mbms';
import { Messaging } from './procedures/messaging';
import { type OffNetwork, offNetworkProcedures } from './procedures/off-network';
import { Affiliation, Alias } from './procedures/presence';
import { Registration } from './procedures/registration';
import { Session } from './procedures/session';
import { ShortData } from './procedures/short-data';
import { User } from './procedures/user';

/** What a case is written with. */
export interface CaseContext {
  readonly step: Step;
  readonly pics: Pics;
  readonly ids: Identities;
  readonly user: User;
  readonly link: AccessLink;
  readonly registration: Registration;
  readonly configuration: Configuration;
  readonly call: Call;
  readonly floor: Floor;
  readonly session: Session;
  readonly alert: Alert;
  readonly callBack: CallBack;
  readonly conference: Conference;
  readonly regroup: Regroup;
  readonly groups: GroupManagement;
  readonly offNetwork: OffNetwork;
  readonly affiliation: Affiliation;
  readonly alias: Alias;
  readonly location: Location;
  readonly mbms: Mbms;
  readonly message: Messaging;
  readonly sds: ShortData;
}

export function caseContext(bench: Bench, step: Step): CaseContext {
  const link = new AccessLink(bench);
  const floor = new Floor(bench);
  const registration = new Registration(bench, link);
  return {
    step,
    pics: bench.config.parameters,
    ids: bench.ids,
    user: new User(bench, link),
    link,
    registration,
    configuration: new Configuration(bench, registration),
    call: new Call(bench, link, floor),
    floor,
    session: new Session(bench, link),
    alert: new Alert(bench, link),
    callBack: new CallBack(bench, link),
    conference: new Conference(bench),
    regroup: new Regroup(bench, link),
    groups: new GroupManagement(bench),
    offNetwork: offNetworkProcedures(bench),
    affiliation: new Affiliation(bench),
    alias: new Alias(bench, link),
    location: new Location(bench, link),
    mbms: new Mbms(bench, link),
    message: new Messaging(bench, link),
    sds: new ShortData(bench, link),
  };
}
