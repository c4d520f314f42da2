import type { CallServiceActions } from '@mcx/upper-tester';
import type { Calls } from '../calls/calls';
import type { Client } from '../client';
import { fail } from '../runtime/failure';
import type { ReceivedParts } from '../security/protected-link';
import type { Location } from '../services/location';
import { mcpttInfoOf } from '../services/parts';
import { CallBacks } from './call-backs';
import { ConferenceWatch } from './conference-watch';
import { EmergencyAlerts } from './emergency-alerts';
import { GroupManagement } from './group-management';
import { Regroups } from './regroups';

/** What an MCPTT client offers around its calls. */
export class CallServices {
  readonly alerts: EmergencyAlerts;
  readonly callBacks: CallBacks;
  readonly conference: ConferenceWatch;
  readonly regroups: Regroups;
  readonly groups: GroupManagement;

  constructor(client: Client, calls: Calls, location: Location) {
    this.alerts = new EmergencyAlerts(client, location);
    this.callBacks = new CallBacks(client, calls);
    this.conference = new ConferenceWatch(client, calls);
    this.regroups = new Regroups(client);
    this.groups = new GroupManagement(client);
  }

  receiveMessage(parts: ReceivedParts): void {
    const info = mcpttInfoOf(parts);
    this.alerts.receive(info);
    this.callBacks.receive(info);
    this.regroups.receive(parts);
  }
}

type Handler<Details> = (features: { readonly callServices?: CallServices }, details: Details) => unknown;

const using =
  <Details>(perform: (services: CallServices, details: Details) => unknown): Handler<Details> =>
  ({ callServices }, details) =>
    perform(callServices ?? fail('the mcptt client is not running'), details);

export const callServiceHandlers: { [Name in keyof CallServiceActions]: Handler<CallServiceActions[Name]> } =
  {
    raiseAlert: using(({ alerts }, { group }) => alerts.raise(group)),
    cancelAlert: using(({ alerts }, { group }) => alerts.cancel(group)),
    requestCallBack: using(({ callBacks }, { user, urgency }) => callBacks.request(user, urgency)),
    cancelCallBack: using(({ callBacks }, { user }) => callBacks.cancel(user)),
    callBack: using(({ callBacks }, { user }) => callBacks.fulfil(user)),
    followConference: using(({ conference }) => conference.start()),
    unfollowConference: using(({ conference }) => conference.stop()),
    regroup: using(({ regroups }, regroup) => regroups.create(regroup)),
    removeRegroup: using(({ regroups }, { regroup }) => regroups.remove(regroup)),
    createGroup: using(({ groups }, { group, members }) => groups.create(group, members)),
    createTemporaryGroup: using(({ groups }, { group, constituents }) =>
      groups.formTemporary(group, constituents),
    ),
    removeTemporaryGroup: using(({ groups }, { group }) => groups.tearDown(group)),
  };
