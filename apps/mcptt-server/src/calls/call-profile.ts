import type { McpttInfo, MediaDirection } from '@mcx/bodies';
import type { IncomingCall, SessionCallType } from '@mcx/contracts';
import type { CallPriority } from '@mcx/upper-tester';

/** What kind of call it is, whichever side began it. */
export interface CallProfile {
  readonly sessionType?: string;
  /** Only in a pre-arranged or chat group call. */
  readonly group?: string;
  readonly priority: CallPriority;
  readonly broadcast: boolean;
  readonly ambientListeningType?: string;
}

const isGroupCall = (sessionType: string | undefined): boolean =>
  sessionType === 'prearranged' || sessionType === 'chat';

export const profileOfIncoming = (
  { type, priority, broadcast, initiation }: IncomingCall,
  group: string,
): CallProfile => ({
  sessionType: type,
  group: isGroupCall(type) ? group : undefined,
  priority,
  broadcast,
  ambientListeningType: initiation && `${initiation}-init`,
});

export const profileOfOriginated = (info: McpttInfo): CallProfile => ({
  sessionType: info.sessionType,
  group: isGroupCall(info.sessionType) ? info.requestUri : undefined,
  priority: priorityAfter('normal', info),
  broadcast: info.broadcast === true,
  ambientListeningType: info.ambientListeningType,
});

/** As Connect and Disconnect name it. */
export function sessionCallType(profile: CallProfile | undefined): SessionCallType {
  if (profile?.sessionType === 'chat') return 'chat';
  return profile && profile.group === undefined ? 'private' : 'prearranged';
}

/** A priority stays until a request raises it, or sets its indicator to false. */
export function priorityAfter(current: CallPriority, { emergency, imminentPeril }: McpttInfo): CallPriority {
  if (emergency ?? current === 'emergency') return 'emergency';
  return (imminentPeril ?? current === 'imminentPeril') ? 'imminentPeril' : 'normal';
}

/** The mcptt-info of an INVITE from the network. One that returns to normal cancels the `previous` priority. */
export function infoOfCall(profile: CallProfile, previous: CallPriority = 'normal'): McpttInfo {
  const raised = profile.priority !== 'normal';
  const indicators = {
    normal: {},
    emergency: { emergency: raised, alert: false },
    imminentPeril: { imminentPeril: raised },
  };
  return {
    sessionType: profile.sessionType,
    callingGroupId: profile.group,
    broadcast: profile.broadcast || undefined,
    ambientListeningType: profile.ambientListeningType,
    ...indicators[raised ? profile.priority : previous],
  };
}

/** In ambient listening the caller either listens (remotely initiated) or is listened to. */
export function callerDirection({ ambientListeningType }: CallProfile): MediaDirection | undefined {
  if (ambientListeningType === undefined) return undefined;
  return ambientListeningType === 'remote-init' ? 'recvonly' : 'sendonly';
}
