import type { XmlElement } from '@mcx/xml-security';
import { infoFormat } from './info-format';

export interface McpttInfo {
  accessToken?: string;
  /** `prearranged`, `chat`, `private`, `first-to-answer` or `ambient-listening` */
  sessionType?: string;
  requestUri?: string;
  callingUserId?: string;
  calledPartyId?: string;
  callingGroupId?: string;
  emergency?: boolean;
  alert?: boolean;
  imminentPeril?: boolean;
  broadcast?: boolean;
  organisation?: string;
  associatedGroupId?: string;
  originatedBy?: string;
  clientId?: string;
  alertReceived?: boolean;
  /** `remote-init` or `local-init` */
  ambientListeningType?: string;
  releaseReason?: string;
  requestType?: string;
  responseType?: string;
  /** Of a call-back request: `low`, `normal` or `high` */
  urgency?: string;
  timeOfRequest?: string;
  /** `success` or `fail` */
  remotelyInitiatedCallOutcome?: string;
  notifyRemoteUser?: boolean;
  functionalAlias?: string;
  inAlertArea?: boolean;
  inGroupArea?: boolean;
  nonAcknowledgedUsers?: string[];
  emergencyReceived?: boolean;
}

const format = infoFormat<McpttInfo>('mcptt', 'TS 24.379 F.1', {
  accessToken: ['mcptt-access-token', 'string'],
  sessionType: ['session-type', 'text'],
  requestUri: ['mcptt-request-uri', 'uri'],
  callingUserId: ['mcptt-calling-user-id', 'uri'],
  calledPartyId: ['mcptt-called-party-id', 'uri'],
  callingGroupId: ['mcptt-calling-group-id', 'uri'],
  emergency: ['emergency-ind', 'flag'],
  alert: ['alert-ind', 'flag'],
  imminentPeril: ['imminentperil-ind', 'flag'],
  broadcast: ['broadcast-ind', 'boolean'],
  organisation: ['mc-org', 'text'],
  // F.1.3 would put this one in mcpttURI; the schema and the approved suite do not.
  associatedGroupId: ['associated-group-id', 'text'],
  originatedBy: ['originated-by', 'uri'],
  clientId: ['mcptt-client-id', 'string'],
  alertReceived: ['alert-ind-rcvd', 'flag'],
  ambientListeningType: ['ambient-listening-type', 'text', 'anyExt'],
  releaseReason: ['release-reason', 'text', 'anyExt'],
  requestType: ['request-type', 'text', 'anyExt'],
  responseType: ['response-type', 'text', 'anyExt'],
  urgency: ['urgency-ind', 'text', 'anyExt'],
  timeOfRequest: ['time-of-request', 'text', 'anyExt'],
  remotelyInitiatedCallOutcome: ['remotely-initiated-call-outcome', 'text', 'anyExt'],
  notifyRemoteUser: ['notify-remote-user', 'boolean', 'anyExt'],
  functionalAlias: ['functional-alias-URI', 'uri', 'anyExt'],
  inAlertArea: ['emergency-alert-area-ind', 'boolean', 'anyExt'],
  inGroupArea: ['group-geo-area-ind', 'boolean', 'anyExt'],
  nonAcknowledgedUsers: ['non-acknowledged-user', 'uris', 'anyExt'],
  emergencyReceived: ['emergency-ind-rcvd', 'flag', 'anyExt'],
});

export const writeMcpttInfo = (info: McpttInfo): XmlElement => format.write(info);
export const readMcpttInfo = (root: XmlElement): McpttInfo => format.read(root);

/** The `request-type` and `response-type` values of private call call-back (TS 24.379 11.1.5.2). */
export const CallBackType = {
  request: 'private-call-call-back-request',
  response: 'private-call-call-back-response',
  cancelRequest: 'private-call-call-back-cancel-request',
  cancelResponse: 'private-call-call-back-cancel-response',
} as const;

/** The form of TS 24.379 F.1.3: no fraction and no zone. */
export const timeOfRequest = (time: Date): string => time.toISOString().slice(0, 19);
