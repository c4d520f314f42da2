import type { FieldKey, MediaControlFields, ProtocolName } from './types';
import * as coded from './value-codecs';

export interface FieldInfo {
  readonly name: ProtocolName;
  readonly id: number;
  readonly title: string;
  readonly clause: string;
}

export interface FieldRow<T = unknown> extends FieldInfo {
  readonly codec: coded.ValueCodec<T>;
}

const rowsOf =
  (name: ProtocolName, clause: string) =>
  <T>(id: number, title: string, subclause: number, codec: coded.ValueCodec<T>): FieldRow<T> => ({
    name,
    id,
    title,
    clause: `${clause}.${subclause}`,
    codec,
  });

const floor = rowsOf('MCPT', 'TS 24.380 8.2.3');
const session = rowsOf('MCPC', 'TS 24.380 8.3.3');
const mbms = rowsOf('MCMC', 'TS 24.380 8.4.3');
const uint16 = coded.uint(2);
const octetAndSpare = coded.uint(1, 1);

/** TS 24.380 tables 8.2.3.1-2, 8.3.3.1-2 and 8.4.3.1-2. */
export const fieldTable: { readonly [K in FieldKey]: FieldRow<NonNullable<MediaControlFields[K]>> } = {
  floorPriority: floor(0, 'Floor Priority', 2, octetAndSpare),
  duration: floor(1, 'Duration', 3, uint16),
  rejectCause: floor(2, 'Reject Cause', 4, coded.rejectCause),
  queueInfo: floor(3, 'Queue Info', 5, coded.queueInfo),
  grantedPartyId: floor(4, "Granted Party's Identity", 6, coded.text),
  permissionToRequest: floor(5, 'Permission to Request the Floor', 7, uint16),
  userId: floor(6, 'User ID', 8, coded.text),
  queueSize: floor(7, 'Queue Size', 9, uint16),
  sequenceNumber: floor(8, 'Message Sequence Number', 10, uint16),
  queuedUserId: floor(9, 'Queued User ID', 11, coded.text),
  source: floor(10, 'Source', 12, uint16),
  trackInfo: floor(11, 'Track Info', 13, coded.trackInfo),
  messageType: floor(12, 'Message Type', 14, octetAndSpare),
  floorIndicator: floor(13, 'Floor Indicator', 15, uint16),
  ssrc: floor(14, 'Audio SSRC of Granted Participant', 16, coded.uint(4, 2)),
  grantedUsers: floor(15, 'List of Granted Users', 17, coded.textList),
  ssrcs: floor(16, 'List of SSRCs', 18, coded.ssrcList),
  functionalAlias: floor(17, 'Functional Alias', 19, coded.text),
  functionalAliases: floor(18, 'List of Functional Aliases', 20, coded.textList),
  location: floor(19, 'Location', 21, coded.location),
  locations: floor(20, 'List of Locations', 22, coded.locationList),
  queuedRequestsPurpose: floor(21, 'Queued Floor Requests Purpose', 23, uint16),
  queuedUsers: floor(22, 'List of Queued Users', 24, coded.textList),
  queuedRequestsResult: floor(23, 'Queued Floor Requests Result', 25, uint16),
  mediaFlow: floor(24, 'Media Flow Control Indicator', 26, octetAndSpare),
  mediaStreams: session(0, 'Media Streams', 2, coded.mediaStreams),
  sessionIdentity: session(1, 'MCPTT Session Identity', 3, coded.sessionIdentity),
  warningText: session(2, 'Warning Text', 4, coded.text),
  groupIdentity: session(3, 'MCPTT Group Identity', 5, coded.text),
  answerState: session(4, 'Answer State', 6, uint16),
  invitingUserId: session(5, 'Inviting MCPTT User Identity', 7, coded.text),
  reasonCode: session(6, 'Reason Code', 8, uint16),
  reasonCause: session(7, 'Reason Cause', 11, uint16),
  pckMessage: session(192, 'PCK I_MESSAGE', 10, coded.opaque),
  mbmsSubchannel: mbms(0, 'MBMS Subchannel', 3, coded.mbmsSubchannel),
  tmgi: mbms(1, 'TMGI', 4, coded.opaque),
  mbmsGroupId: mbms(2, 'MCPTT Group ID', 2, coded.text),
};

export const fieldInfo: Readonly<Record<FieldKey, FieldInfo>> = fieldTable;

const keys = Object.keys(fieldTable) as FieldKey[];

export const keyOfField = (name: ProtocolName, id: number): FieldKey | undefined =>
  keys.find((key) => fieldTable[key].name === name && fieldTable[key].id === id);
