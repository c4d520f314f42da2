import type { Defect } from '@mcx/wire';

/** The RTCP APP name: floor control, pre-established session call control or MBMS subchannel control (TS 24.380 8.1.2). */
export type ProtocolName = 'MCPT' | 'MCPC' | 'MCMC';

export type FloorMessageType =
  | 'floorRequest'
  | 'floorGranted'
  | 'floorTaken'
  | 'floorDeny'
  | 'floorRelease'
  | 'floorIdle'
  | 'floorRevoke'
  | 'floorQueuePositionRequest'
  | 'floorQueuePositionInfo'
  | 'floorAck'
  | 'unicastMediaFlowControl'
  | 'queuedFloorRequests'
  | 'floorReleaseMultiTalker';

export type SessionMessageType = 'connect' | 'disconnect' | 'acknowledge';

export type MbmsMessageType = 'mapGroupToBearer' | 'unmapGroupToBearer';

export type MediaControlType = FloorMessageType | SessionMessageType | MbmsMessageType;

export interface FloorLocation {
  /** A LocationType. */
  readonly type: number;
  /** Absent for "not provided". */
  readonly value?: Buffer;
}

export interface TrackInfo {
  readonly queueingCapability: number;
  readonly participantType: string;
  readonly participantReferences: readonly number[];
}

/** TS 24.380 8.2.3. */
export interface FloorFields {
  readonly floorPriority?: number;
  /** Seconds. */
  readonly duration?: number;
  readonly rejectCause?: { readonly cause: number; readonly phrase?: string };
  readonly queueInfo?: { readonly position: number; readonly priority: number };
  readonly grantedPartyId?: string;
  readonly permissionToRequest?: number;
  readonly userId?: string;
  readonly queueSize?: number;
  readonly sequenceNumber?: number;
  readonly queuedUserId?: string;
  readonly source?: number;
  readonly trackInfo?: TrackInfo;
  /** The octet as sent, with the acknowledgement bit if the sender left it in. */
  readonly messageType?: number;
  readonly floorIndicator?: number;
  /** The audio SSRC of the granted participant. */
  readonly ssrc?: number;
  readonly grantedUsers?: readonly string[];
  readonly ssrcs?: readonly number[];
  readonly functionalAlias?: string;
  readonly functionalAliases?: readonly string[];
  readonly location?: FloorLocation;
  readonly locations?: readonly FloorLocation[];
  readonly queuedRequestsPurpose?: number;
  readonly queuedUsers?: readonly string[];
  readonly queuedRequestsResult?: number;
  readonly mediaFlow?: number;
}

/** TS 24.380 8.3.3. */
export interface SessionFields {
  /** Numbers of m-lines; control channel 0 means no floor control. */
  readonly mediaStreams?: { readonly mediaStream: number; readonly controlChannel: number };
  readonly sessionIdentity?: { readonly sessionType: number; readonly uri: string };
  readonly warningText?: string;
  readonly groupIdentity?: string;
  readonly answerState?: number;
  readonly invitingUserId?: string;
  readonly reasonCode?: number;
  readonly reasonCause?: number;
  /** A MIKEY-SAKKE I_MESSAGE. */
  readonly pckMessage?: Buffer;
}

/** TS 24.380 8.4.3. */
export interface MbmsFields {
  readonly mbmsSubchannel?: {
    /** Numbers of m-lines in the announcement. With floor line 0, floor control shares the media port. */
    readonly audioLine: number;
    readonly floorLine: number;
    readonly floorPort?: number;
    readonly mediaPort: number;
    readonly address: string;
  };
  readonly tmgi?: Buffer;
  readonly mbmsGroupId?: string;
}

export type MediaControlFields = FloorFields & SessionFields & MbmsFields;

export type FieldKey = keyof MediaControlFields;

/** A message to send. Its fields are written in the order of their keys. */
export interface OutgoingMediaControl {
  readonly type: MediaControlType;
  readonly ackRequested?: boolean;
  readonly fields: MediaControlFields;
}

export interface RawField {
  readonly id: number;
  /** Absent when the id is unknown. */
  readonly key?: FieldKey;
  /** Of the id octet, in the datagram. */
  readonly offset: number;
  readonly value: Buffer;
}

export type IrregularityKind =
  /** The header's length does not match the datagram. */
  | 'headerLength'
  | 'paddingBit'
  /** Zero octets follow the last field. */
  | 'trailingPadding'
  /** An acknowledgement is requested of a message that cannot ask for one. */
  | 'ackBit'
  | 'unknownField'
  | 'repeatedField'
  /** The value cannot be read, so the field is in `rawFields` alone. */
  | 'malformedField'
  /** The length octet leaves out part of a value that could still be read. */
  | 'fieldLength'
  /** A field's padding is missing or not zero. */
  | 'fieldPadding'
  | 'spareBits';

/** Something a receiver can read past but a judge may want to report. */
export interface Irregularity extends Defect {
  readonly kind: IrregularityKind;
  readonly field?: FieldKey;
}

export interface MediaControlMessage {
  readonly name: ProtocolName;
  readonly type: MediaControlType | 'unknown';
  /** All five bits, the acknowledgement bit included. */
  readonly subtype: number;
  readonly ackRequested: boolean;
  readonly ssrc: number;
  /** The first occurrence of each known field, in the order received. */
  readonly fields: MediaControlFields;
  /** Every field as received, unknown and repeated ones too. */
  readonly rawFields: readonly RawField[];
  readonly irregularities: readonly Irregularity[];
}

/** A report, BYE or foreign APP packet. */
export interface OtherRtcpPacket {
  readonly packetType: number;
  readonly offset: number;
  readonly bytes: Buffer;
}

export interface RtcpDatagram {
  readonly messages: readonly MediaControlMessage[];
  readonly otherPackets: readonly OtherRtcpPacket[];
}
