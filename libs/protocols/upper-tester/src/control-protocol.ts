// The JSON of the `http` control; see docs/user-control.md.
import { z } from 'zod';
import type { ActionDetails, ActionName } from './actions';
import { callServiceActionSchemas, callServiceCheckSchemas } from './call-services';
import type { CheckDetails, CheckName } from './checks';
import { offNetworkActionSchemas } from './off-network';
import { surroundingsActionSchemas } from './surroundings';

/** The paths carry the protocol's version. Within one, fields are only added, and readers ignore unknown ones. */
export const controlPaths = { actions: '/v1/actions', checks: '/v1/checks' } as const;
export const MAX_CONTROL_BODY = 65_536;

export const actionReply = z.object({
  result: z.enum(['done', 'refused', 'unsupported']),
  reason: z.string().nullish(),
});
export const checkReply = z.object({ result: z.enum(['yes', 'no', 'unsupported']) });

export type ControlReply = z.output<typeof actionReply | typeof checkReply>;

const none = z.object({});
const text = z.string();
const flag = z.boolean();
const service = z.enum(['mcptt', 'mcdata']);
const priority = z.enum(['normal', 'emergency', 'imminentPeril']);
const commencement = z.enum(['automatic', 'manual', 'forced']);

export const actionSchemas: { readonly [Name in ActionName]: z.ZodType<ActionDetails[Name]> } = {
  ...callServiceActionSchemas,
  switchOn: z.object({ service }),
  switchOff: none,
  ...offNetworkActionSchemas,
  startService: z.object({ service }),
  enterCredentials: z.object({ username: text, password: text }),
  ...surroundingsActionSchemas,
  startGroupCall: z.object({
    group: text,
    type: z.enum(['prearranged', 'chat']),
    priority,
    broadcast: flag,
    commencement,
    implicitFloor: flag,
    preEstablished: flag,
    functionalAlias: text.optional(),
  }),
  startPrivateCall: z.object({
    user: text,
    priority,
    commencement,
    floorControl: flag,
    implicitFloor: flag,
    preEstablished: flag.optional(),
  }),
  startAmbientListening: z.object({ user: text, initiation: z.enum(['remote', 'local']) }),
  requestRemoteGroupCall: z.object({ user: text, group: text, verifyAffiliation: flag, notifyUser: flag }),
  answerCall: none,
  declineCall: none,
  hangUp: none,
  upgradeCall: z.object({ priority: priority.exclude(['normal']) }),
  downgradeCall: none,
  pressPtt: none,
  releasePtt: none,
  requestQueuePosition: none,
  createSession: none,
  modifySession: none,
  releaseSession: none,
  followAffiliation: z.object({ user: text }),
  unfollowAffiliation: z.object({ user: text }),
  affiliate: z.object({ user: text, group: text, mode: z.enum(['mandatory', 'negotiated']) }),
  deaffiliate: z.object({ user: text, group: text }),
  acceptAffiliation: none,
  followAliases: none,
  unfollowAliases: none,
  activateAlias: z.object({ alias: text }),
  deactivateAlias: z.object({ alias: text }),
  sendShortData: z.object({
    to: z.enum(['user', 'group']),
    target: text,
    text,
    disposition: z.enum(['delivery', 'read', 'deliveryAndRead']),
  }),
};

export const checkSchemas: { readonly [Name in CheckName]: z.ZodType<CheckDetails[Name]> } = {
  ...callServiceCheckSchemas,
  floorGranted: none,
  floorDenied: none,
  floorRevoked: none,
  floorQueued: none,
  queuePosition: none,
  multiTalker: none,
  talkerReleased: z.object({ user: text }),
  speechHeard: none,
  incomingCall: none,
  callEstablished: z.object({ priority: priority.optional(), broadcast: flag.optional() }),
  callPriorityChanged: z.object({ priority }),
  callReleased: none,
  affiliation: z.object({ user: text, group: text, affiliated: flag }),
  affiliationRequest: z.object({ group: text }),
  emergencyAlert: z.object({ user: text }),
  emergencyAlertCancelled: z.object({ user: text }),
  shortData: z.object({ text }),
  dispositionNotification: z.object({ type: z.enum(['delivered', 'read', 'deliveredAndRead']) }),
};
