import { type CallPriority, priorityNames } from './actions';
import { type CallServiceChecks, callServicePhrases } from './call-services';

type NoDetails = Record<never, never>;

/** What a user can be asked to have seen or heard. A detail that is left out may have any value. */
export interface CheckDetails extends CallServiceChecks {
  floorGranted: NoDetails;
  floorDenied: NoDetails;
  floorRevoked: NoDetails;
  floorQueued: NoDetails;
  queuePosition: NoDetails;
  multiTalker: NoDetails;
  talkerReleased: { user: string };
  speechHeard: NoDetails;
  incomingCall: NoDetails;
  callEstablished: { priority?: CallPriority; broadcast?: boolean };
  callPriorityChanged: { priority: CallPriority };
  callReleased: NoDetails;
  affiliation: { user: string; group: string; affiliated: boolean };
  affiliationRequest: { group: string };
  emergencyAlert: { user: string };
  emergencyAlertCancelled: { user: string };
  shortData: { text: string };
  dispositionNotification: { type: 'delivered' | 'read' | 'deliveredAndRead' };
}

export type CheckName = keyof CheckDetails;
export type UserCheck<Name extends CheckName = CheckName> = {
  [N in Name]: { check: N } & CheckDetails[N];
}[Name];

const notificationNames = { delivered: 'DELIVERED', read: 'READ', deliveredAndRead: 'DELIVERED AND READ' };

const phrases: { [N in CheckName]: (details: CheckDetails[N]) => string } = {
  ...callServicePhrases,
  floorGranted: () => 'that the floor is granted',
  floorDenied: () => 'that the floor is denied',
  floorRevoked: () => 'that the floor is revoked',
  floorQueued: () => 'that the floor request is queued',
  queuePosition: () => 'the queue position',
  multiTalker: () => 'that several users are talking',
  talkerReleased: ({ user }) => `that ${user} has stopped talking`,
  speechHeard: () => 'speech from another user, by playing it',
  incomingCall: () => 'an incoming call',
  callEstablished: ({ priority, broadcast }) =>
    `that the ${priority ? `${priorityNames[priority]} ` : ''}${broadcast ? 'broadcast ' : ''}call is established`,
  callPriorityChanged: ({ priority }) => `that the call's priority is now ${priorityNames[priority]}`,
  callReleased: () => 'that the call is released',
  affiliation: ({ user, group, affiliated }) =>
    `that ${user} is ${affiliated ? '' : 'not '}affiliated to ${group}`,
  affiliationRequest: ({ group }) => `a request to affiliate to ${group}`,
  emergencyAlert: ({ user }) => `an emergency alert from ${user}`,
  emergencyAlertCancelled: ({ user }) => `that the emergency alert from ${user} is cancelled`,
  shortData: ({ text }) => `the message "${text}"`,
  dispositionNotification: ({ type }) => `a ${notificationNames[type]} notification`,
};

/** The check as a yes-or-no question to a person. */
export function describeCheck<Name extends CheckName>(check: UserCheck<Name>): string {
  const phrase: (details: CheckDetails[Name]) => string = phrases[check.check];
  return `Did the UE indicate ${phrase(check)}?`;
}
