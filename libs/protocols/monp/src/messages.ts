import type { Elements, OptionalElements } from './elements';

/** TS 24.379 10.2.1.1.1. */
export const MONP_PORT = 8809;

const row = <const Mandatory extends keyof Elements, const Optional extends keyof OptionalElements = never>(
  code: number,
  title: string,
  clause: string,
  mandatory: readonly Mandatory[],
  optional: readonly Optional[] = [],
) => ({ code, title, clause: `TS 24.379 ${clause}`, mandatory, optional });

const parties = ['callId', 'caller', 'callee'] as const;
const priorityEnd = ['callId', 'lastChangeTime', 'lastChanger', 'groupId', 'originator'] as const;
const alertParties = ['groupId', 'originator', 'sender'] as const;

/** The codes of TS 24.379 table 15.2.2-1, and the elements of each message in their order. */
export const monpMessages = {
  groupCallProbe: row(1, 'GROUP CALL PROBE', '15.1.2', ['groupId']),
  groupCallAnnouncement: row(
    2,
    'GROUP CALL ANNOUNCEMENT',
    '15.1.3',
    [
      'callId',
      'callType',
      'refreshInterval',
      'callStartTime',
      'lastChangeTime',
      'groupId',
      'sdp',
      'originator',
      'lastChanger',
    ],
    ['confirmMode', 'probeResponse'],
  ),
  groupCallAccept: row(3, 'GROUP CALL ACCEPT', '15.1.4', ['callId', 'callType', 'groupId', 'sender']),
  groupCallEmergencyEnd: row(4, 'GROUP CALL EMERGENCY END', '15.1.15', priorityEnd),
  groupCallImminentPerilEnd: row(5, 'GROUP CALL IMMINENT PERIL END', '15.1.14', priorityEnd),
  groupCallBroadcast: row(6, 'GROUP CALL BROADCAST', '15.1.20', [
    'callId',
    'callType',
    'originator',
    'groupId',
    'sdp',
  ]),
  groupCallBroadcastEnd: row(7, 'GROUP CALL BROADCAST END', '15.1.21', ['callId', 'groupId', 'originator']),
  privateCallSetupRequest: row(
    8,
    'PRIVATE CALL SETUP REQUEST',
    '15.1.5',
    ['callId', 'commencement', 'callType', 'caller', 'callee', 'sdp'],
    ['location'],
  ),
  privateCallRinging: row(9, 'PRIVATE CALL RINGING', '15.1.6', parties),
  privateCallAccept: row(10, 'PRIVATE CALL ACCEPT', '15.1.7', [...parties, 'sdp']),
  privateCallReject: row(11, 'PRIVATE CALL REJECT', '15.1.8', ['callId', 'reason', 'caller', 'callee']),
  privateCallRelease: row(12, 'PRIVATE CALL RELEASE', '15.1.9', parties),
  privateCallReleaseAck: row(13, 'PRIVATE CALL RELEASE ACK', '15.1.10', parties),
  privateCallAcceptAck: row(14, 'PRIVATE CALL ACCEPT ACK', '15.1.11', parties),
  privateCallEmergencyCancel: row(15, 'PRIVATE CALL EMERGENCY CANCEL', '15.1.12', parties),
  privateCallEmergencyCancelAck: row(16, 'PRIVATE CALL EMERGENCY CANCEL ACK', '15.1.13', parties),
  groupEmergencyAlert: row(
    17,
    'GROUP EMERGENCY ALERT',
    '15.1.16',
    ['groupId', 'originator', 'organization'],
    ['location'],
  ),
  groupEmergencyAlertAck: row(18, 'GROUP EMERGENCY ALERT ACK', '15.1.17', alertParties),
  groupEmergencyAlertCancel: row(19, 'GROUP EMERGENCY ALERT CANCEL', '15.1.18', alertParties),
  groupEmergencyAlertCancelAck: row(20, 'GROUP EMERGENCY ALERT CANCEL ACK', '15.1.19', alertParties),
  mcdataMessageCarrier: row(21, 'MCDATA MESSAGE CARRIER', '15.1.23', ['carried']),
  mcvideoMessageCarrier: row(22, 'MCVIDEO MESSAGE CARRIER', '15.1.22', ['carried']),
};

export type MonpType = keyof typeof monpMessages;

export type MonpMessage<Type extends MonpType = MonpType> = {
  [T in Type]: { readonly type: T } & Pick<Elements, (typeof monpMessages)[T]['mandatory'][number]> &
    Pick<OptionalElements, (typeof monpMessages)[T]['optional'][number]> & {
      /** Whole elements that this message does not have, or has once already. */
      readonly unknownElements?: readonly Buffer[];
    };
}[Type];

/** `MonpMessage<Type>` in a form that generic code can narrow to. */
export type MonpOf<Type extends MonpType> = Extract<MonpMessage, { type: Type }>;

/** The others go to the group's address (TS 24.379 10.2.1.1.1, 11.2.1.1.1). */
export const isPrivate = (type: MonpType): boolean => type.startsWith('private');
