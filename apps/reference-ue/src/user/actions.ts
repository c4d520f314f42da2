import type { Pics } from '@mcx/parameters';
import type {
  ActionDetails,
  ActionName,
  CallPriority,
  OffNetworkActionDetails,
  Service,
  SurroundingsActionDetails,
  UserAction,
} from '@mcx/upper-tester';
import { callServiceHandlers } from '../call-services/call-services';
import { requireUsable } from '../call-services/emergency-alerts';
import type { Client } from '../client';
import { fail } from '../runtime/failure';
import type { Features } from '../services/features';
import { requestRemoteCall } from '../services/remote-group-calls';

/** The actions that need a client in service. */
export type ServiceAction = Exclude<
  ActionName,
  | 'switchOn'
  | 'switchOff'
  | 'startService'
  | 'enterCredentials'
  | keyof OffNetworkActionDetails
  | keyof SurroundingsActionDetails
>;

type Handlers = { [Name in ServiceAction]: (features: Features, details: ActionDetails[Name]) => unknown };

const GROUP_PERMISSIONS: Partial<Record<CallPriority, string>> = {
  emergency: 'emergency-group-call',
  imminentPeril: 'imminent-peril-call',
};

function requireSupport(client: Client, service: Service, option?: keyof Pics): void {
  if (client.service !== service) fail(`the ${service} client is not running`);
  if (option && !client.provisioning.pics[option]) fail(`${option} is false`);
}

const handlers: Handlers = {
  ...callServiceHandlers,
  async startGroupCall({ client, calls, aliases, callServices }, { group, ...call }) {
    requireSupport(client, 'mcptt');
    requireUsable(client, group);
    // TS 24.379 10.1.1.2.1.1 step 1.
    if (callServices?.alerts.inEmergency) call.priority = 'emergency';
    const permission = GROUP_PERMISSIONS[call.priority];
    if (permission) client.documents.requirePermission(permission);
    if (call.functionalAlias) await aliases.requireActive(call.functionalAlias);
    await calls.start({ ...call, peer: group });
  },
  startPrivateCall({ client, calls }, { user, ...call }) {
    requireSupport(client, 'mcptt');
    client.documents.requirePermission(
      call.priority === 'emergency' ? 'emergency-private-call' : 'private-call',
    );
    return calls.start({ ...call, type: 'private', peer: user });
  },
  startAmbientListening({ client, calls }, { user, initiation }) {
    requireSupport(client, 'mcptt', 'pc_MCX_AmbientListeningCall');
    const kind = initiation === 'local' ? 'locally' : 'remote';
    client.documents.requirePermission(`request-${kind}-initiated-ambient-listening`);
    return calls.start({
      type: 'ambient-listening',
      ambientListeningType: `${initiation}-init`,
      peer: user,
      priority: 'normal',
      commencement: 'forced',
      implicitFloor: true,
    });
  },
  requestRemoteGroupCall({ client, affiliations }, request) {
    requireSupport(client, 'mcptt');
    requestRemoteCall(client, affiliations, request);
  },
  async answerCall({ calls, callServices }) {
    (await calls.ringing()).answer();
    const call = calls.current?.description;
    if (call?.type === 'private') callServices?.callBacks.calledBy(call.peer);
  },
  declineCall: async ({ calls }) => (await calls.ringing()).decline(),
  hangUp: ({ calls }) => calls.hangUp(),
  upgradeCall: ({ calls }, { priority }) => calls.changePriority(priority),
  downgradeCall: ({ calls }) => calls.changePriority('normal'),

  pressPtt: async ({ calls }) => (await calls.established()).ptt('press'),
  releasePtt: async ({ calls }) => calls.current && (await calls.established()).ptt('release'),
  async requestQueuePosition({ client, calls }) {
    const { floor } = await calls.established();
    await client.lifetime.shortly(() => floor?.state === 'queued', 'no floor request is queued');
    floor?.requestQueuePosition();
  },

  createSession({ client, calls }) {
    requireSupport(client, 'mcptt');
    return calls.createSession();
  },
  modifySession({ client, calls }) {
    requireSupport(client, 'mcptt', 'pc_MCX_UserInitiatedPreestablishedSessionModification');
    return calls.modifySession();
  },
  releaseSession: async ({ calls }) => (await calls.establishedSession()).release(),

  followAffiliation: ({ affiliations }, { user }) => affiliations.of(user).watch.start(),
  unfollowAffiliation: ({ affiliations }, { user }) => affiliations.of(user).watch.stop(),
  affiliate({ client, affiliations, areaRules }, { user, group, mode }) {
    if (mode === 'negotiated') return affiliations.of(user).propose(group);
    if (user === client.userId) areaRules.requirePermitted(group);
    return affiliations.of(user).change({ add: [group] });
  },
  deaffiliate({ client, affiliations, areaRules }, { user, group }) {
    if (user === client.userId) areaRules.requireUnlocked(group);
    return affiliations.of(user).change({ remove: [group] });
  },
  acceptAffiliation: ({ affiliations }) => affiliations.acceptProposal(),

  followAliases: ({ aliases }) => aliases.watch.start(),
  unfollowAliases: ({ aliases }) => aliases.watch.stop(),
  activateAlias: ({ aliases }, { alias }) => aliases.activate(alias),
  deactivateAlias({ aliases, areaRules }, { alias }) {
    areaRules.requireUnlocked(alias);
    aliases.deactivate(alias);
  },

  sendShortData({ client, shortData }, message) {
    requireSupport(client, 'mcdata', 'pc_MCData_SDS');
    return shortData.send(message);
  },
};

export async function perform<Name extends ServiceAction>(
  features: Features,
  action: UserAction<Name>,
): Promise<void> {
  const handler: Handlers[Name] = handlers[action.action];
  await handler(features, action);
}
