import { type CallServiceActions, callServiceSentences } from './call-services';
import { type OffNetworkActionDetails, offNetworkSentences } from './off-network';
import { type SurroundingsActionDetails, surroundingsSentences } from './surroundings';

export type Service = 'mcptt' | 'mcdata';
export type CallPriority = 'normal' | 'emergency' | 'imminentPeril';
export type Commencement = 'automatic' | 'manual' | 'forced';
export type Disposition = 'delivery' | 'read' | 'deliveryAndRead';

type NoDetails = Record<never, never>;

/** What a user can be asked to do, with the details of each. Users and groups are MC service IDs. */
export interface ActionDetails
  extends SurroundingsActionDetails, CallServiceActions, OffNetworkActionDetails {
  switchOn: { service: Service };
  switchOff: NoDetails;
  /** Only asked of a UE that does not connect to the MCX PDN by itself (TS 37.579-5 F.2.2 step 5a4). */
  startService: { service: Service };
  enterCredentials: { username: string; password: string };

  startGroupCall: {
    group: string;
    type: 'prearranged' | 'chat';
    priority: CallPriority;
    broadcast: boolean;
    commencement: Commencement;
    implicitFloor: boolean;
    /** Use the pre-established session instead of an on-demand one. */
    preEstablished: boolean;
    functionalAlias?: string;
  };
  startPrivateCall: {
    user: string;
    priority: CallPriority;
    commencement: Commencement;
    floorControl: boolean;
    implicitFloor: boolean;
    preEstablished?: boolean;
  };
  startAmbientListening: { user: string; initiation: 'remote' | 'local' };
  requestRemoteGroupCall: { user: string; group: string; verifyAffiliation: boolean; notifyUser: boolean };
  answerCall: NoDetails;
  declineCall: NoDetails;
  /** Ends the call; a pre-established session stays. */
  hangUp: NoDetails;
  /** Comes with an implicit floor request. */
  upgradeCall: { priority: Exclude<CallPriority, 'normal'> };
  downgradeCall: NoDetails;

  pressPtt: NoDetails;
  releasePtt: NoDetails;
  requestQueuePosition: NoDetails;

  createSession: NoDetails;
  /** Adds an implicit floor request to the pre-established session. */
  modifySession: NoDetails;
  releaseSession: NoDetails;

  followAffiliation: { user: string };
  unfollowAffiliation: { user: string };
  affiliate: { user: string; group: string; mode: 'mandatory' | 'negotiated' };
  deaffiliate: { user: string; group: string };
  acceptAffiliation: NoDetails;

  followAliases: NoDetails;
  unfollowAliases: NoDetails;
  activateAlias: { alias: string };
  deactivateAlias: { alias: string };

  sendShortData: { to: 'user' | 'group'; target: string; text: string; disposition: Disposition };
}

export type ActionName = keyof ActionDetails;
export type UserAction<Name extends ActionName = ActionName> = {
  [N in Name]: { action: N } & ActionDetails[N];
}[Name];

export const priorityNames: Record<CallPriority, string> = {
  normal: 'normal',
  emergency: 'emergency',
  imminentPeril: 'imminent peril',
};

const serviceNames: Record<Service, string> = { mcptt: 'MCPTT', mcdata: 'MCData' };

const commencementNames: Record<Commencement, string> = {
  automatic: 'automatic commencement',
  manual: 'manual commencement',
  forced: 'forced automatic commencement',
};

const dispositionNames: Record<Disposition, string> = {
  delivery: 'DELIVERY',
  read: 'READ',
  deliveryAndRead: 'DELIVERY AND READ',
};

const clauses = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join(', ');
const floorRequest = (implicit: boolean): string => `${implicit ? 'with' : 'without'} implicit floor request`;

const sentences: { [N in ActionName]: (details: ActionDetails[N]) => string } = {
  ...callServiceSentences,
  switchOn: ({ service }) => `Switch the UE on with its ${serviceNames[service]} client`,
  switchOff: () => 'Switch the UE off',
  ...offNetworkSentences,
  startService: ({ service }) => `Start ${serviceNames[service]} service authorisation and configuration`,
  enterCredentials: ({ username }) => `Log in as ${username}`,
  ...surroundingsSentences,
  startGroupCall: (call) =>
    clauses(
      `Call group ${call.group}`,
      call.type === 'chat' ? 'chat' : 'pre-arranged',
      call.priority !== 'normal' && priorityNames[call.priority],
      call.broadcast && 'broadcast',
      call.preEstablished && 'on the pre-established session',
      call.functionalAlias && `as ${call.functionalAlias}`,
      commencementNames[call.commencement],
      floorRequest(call.implicitFloor),
    ),
  startPrivateCall: (call) =>
    clauses(
      `Call ${call.user}`,
      call.preEstablished && 'on the pre-established session',
      call.priority !== 'normal' && priorityNames[call.priority],
      commencementNames[call.commencement],
      call.floorControl ? floorRequest(call.implicitFloor) : 'without floor control',
    ),
  startAmbientListening: ({ user, initiation }) =>
    `Start a ${initiation}ly initiated ambient listening call with ${user}`,
  requestRemoteGroupCall: ({ user, group, verifyAffiliation, notifyUser }) =>
    clauses(
      `Have ${user} call group ${group}`,
      verifyAffiliation && 'verifying the affiliation first',
      notifyUser ? 'notifying that user' : 'without notifying that user',
    ),
  answerCall: () => 'Answer the call',
  declineCall: () => 'Decline the call',
  hangUp: () => 'End the call',
  upgradeCall: ({ priority }) => `Upgrade the call to ${priorityNames[priority]}, ${floorRequest(true)}`,
  downgradeCall: () => 'Downgrade the call to a normal one',
  pressPtt: () => 'Press and hold PTT',
  releasePtt: () => 'Release PTT',
  requestQueuePosition: () => 'Ask for the queue position',
  createSession: () => `Create a pre-established session ${floorRequest(false)}`,
  modifySession: () => `Modify the pre-established session to one ${floorRequest(true)}`,
  releaseSession: () => 'Release the pre-established session',
  followAffiliation: ({ user }) => `Follow the affiliation status of ${user}`,
  unfollowAffiliation: ({ user }) => `Stop following the affiliation status of ${user}`,
  affiliate: ({ user, group, mode }) => `Affiliate ${user} to ${group} in ${mode} mode`,
  deaffiliate: ({ user, group }) => `De-affiliate ${user} from ${group}`,
  acceptAffiliation: () => 'Accept the affiliation request',
  followAliases: () => 'Follow the status of your functional aliases',
  unfollowAliases: () => 'Stop following the status of your functional aliases',
  activateAlias: ({ alias }) => `Activate the functional alias ${alias}`,
  deactivateAlias: ({ alias }) => `Deactivate the functional alias ${alias}`,
  sendShortData: ({ to, target, text, disposition }) =>
    `Send "${text}" to ${to} ${target}, asking for a ${dispositionNames[disposition]} notification`,
};

/** The action as an instruction to a person. It never holds a password. */
export function describeAction<Name extends ActionName>(action: UserAction<Name>): string {
  const sentence: (details: ActionDetails[Name]) => string = sentences[action.action];
  return sentence(action);
}
