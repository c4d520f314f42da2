import { type CallKind, type MediaControlCommand, Ssrc } from '@mcx/contracts';
import {
  AnswerState,
  DenyCause,
  FloorIndicator,
  LocationType,
  type MediaControlFields,
  messageInfo,
  type OutgoingMediaControl,
  RevokeCause,
  SessionType,
  Source,
} from '@mcx/media-control';
import type { Identities } from '@mcx/parameters';

const GRANT_SECONDS = 128;
const NO_LOCATION = { type: LocationType.NotProvided };

const KIND_BITS: Record<CallKind, number> = {
  normal: FloorIndicator.Normal,
  broadcast: FloorIndicator.Broadcast,
  emergency: FloorIndicator.Emergency,
  imminentPeril: FloorIndicator.ImminentPeril,
};

const indicatorOf = (kind: CallKind): number => KIND_BITS[kind] | FloorIndicator.QueueingSupported;
const MULTI_TALKER = indicatorOf('normal') | FloorIndicator.MultiTalker;

const SESSION_TYPES = {
  prearranged: SessionType.Prearranged,
  chat: SessionType.Chat,
  private: SessionType.Private,
};

const DENIALS = {
  otherClient: { cause: DenyCause.AnotherClientHasPermission, phrase: 'Another MCPTT client has permission' },
  otherReason: { cause: DenyCause.Other, phrase: 'other reason' },
};

/** The network's messages of TS 37.579-1 5.5.6, with their fields in the approved suite's order. */
export class DefaultMessages {
  /** Each type counts by itself, across the calls of a bench. */
  private readonly sequenceNumbers = { floorIdle: 0, floorTaken: 0 };

  constructor(private readonly ids: Identities) {}

  build(command: MediaControlCommand): OutgoingMediaControl {
    const type = command.type === 'floorTakenMultiTalker' ? 'floorTaken' : command.type;
    const ackRequested =
      messageInfo[type].name === 'MCPC' || ('ackRequested' in command && command.ackRequested);
    return { type, ackRequested, fields: this.fieldsOf(command) };
  }

  private fieldsOf(command: MediaControlCommand): MediaControlFields {
    const { users, preEstablishedSession } = this.ids;
    const floorIndicator = 'kind' in command ? indicatorOf(command.kind) : MULTI_TALKER;
    const sessionType = SESSION_TYPES[('sessionType' in command && command.sessionType) || 'prearranged'];
    const sessionIdentity = { sessionType, uri: preEstablishedSession };
    switch (command.type) {
      case 'floorGranted':
        return { duration: GRANT_SECONDS, ssrc: Ssrc.userA, floorIndicator };
      case 'floorDeny':
        return { rejectCause: DENIALS[command.cause ?? 'otherClient'], floorIndicator };
      case 'floorIdle':
        return { sequenceNumber: this.count('floorIdle'), floorIndicator };
      case 'floorTaken':
        return {
          grantedPartyId: users.B,
          permissionToRequest: Number(command.mayRequest ?? true),
          sequenceNumber: this.count('floorTaken'),
          floorIndicator,
          ssrc: Ssrc.userB,
          location: NO_LOCATION,
        };
      case 'floorTakenMultiTalker':
        return {
          permissionToRequest: 1,
          sequenceNumber: this.count('floorTaken'),
          floorIndicator,
          grantedUsers: [users.A, users.B],
          ssrcs: [Ssrc.userA, Ssrc.userB],
          locations: [NO_LOCATION, NO_LOCATION],
        };
      case 'floorRevoke':
        return {
          rejectCause: { cause: RevokeCause.PreEmpted, phrase: 'Media Burst pre-empted' },
          floorIndicator,
        };
      case 'floorQueuePositionInfo':
        return { queueInfo: { position: 1, priority: 0 }, floorIndicator };
      case 'floorAck':
        return { source: Source.ControllingFunction, messageType: messageInfo[command.acknowledged].subtype };
      case 'floorReleaseMultiTalker':
        return { userId: users.B, floorIndicator };
      case 'connect':
        return {
          sessionIdentity,
          groupIdentity: command.group,
          mediaStreams: { mediaStream: 1, controlChannel: command.withoutFloorControl ? 0 : 2 },
          answerState: command.confirmed ? AnswerState.Confirmed : AnswerState.Unconfirmed,
          invitingUserId: users.B,
          pckMessage: command.pckMessage,
        };
      case 'disconnect':
        return { sessionIdentity };
    }
  }

  private count(type: keyof typeof this.sequenceNumbers): number {
    return (this.sequenceNumbers[type] = (this.sequenceNumbers[type] + 1) & 0xffff);
  }
}
