import {
  DenyCause,
  type FloorFields,
  FloorIndicator,
  type FloorMessageType,
  messageInfo,
  RevokeCause,
  Source,
} from '@mcx/media-control';
import type { FloorRequest, QueueInfo } from './floor-queue';
import { FLOOR_TIMERS, type FloorEnvironment, type FloorParticipant } from './terms';

const DENIALS = {
  taken: { cause: DenyCause.AnotherClientHasPermission, phrase: 'Another MCPTT client has permission' },
  alone: { cause: DenyCause.OnlyOneParticipant, phrase: 'Only one participant' },
  receiveOnly: { cause: DenyCause.ReceiveOnly, phrase: 'Receive only' },
  queueFull: { cause: DenyCause.QueueFull, phrase: 'Queue full' },
};

const REVOCATIONS = {
  tooLong: { cause: RevokeCause.MediaBurstTooLong, phrase: 'Media burst too long' },
  noPermission: { cause: RevokeCause.NoPermission, phrase: 'No permission to send a Media Burst' },
  preEmpted: { cause: RevokeCause.PreEmpted, phrase: 'Media Burst pre-empted' },
};

export type Revocation = keyof typeof REVOCATIONS;

const PRIORITY_BITS = {
  normal: 0,
  emergency: FloorIndicator.Emergency,
  imminentPeril: FloorIndicator.ImminentPeril,
};

/** TS 24.380 8.2.3.23 and 8.2.3.25. */
const CANCEL_RESULT = 1;
const NOT_AUTHORISED = 1;

/** Writes and sends the floor control server's messages (TS 24.380 8.2). */
export class FloorMessages<Participant extends FloorParticipant> {
  private sequenceNumber = 0;

  constructor(private readonly call: FloorEnvironment<Participant>) {}

  granted({ participant, priority }: FloorRequest<Participant>): void {
    const fields = { duration: FLOOR_TIMERS.t2 / 1000, ssrc: participant.ssrc, floorPriority: priority };
    this.send(participant, 'floorGranted', fields);
  }

  /** Floor Taken or, without a talker, Floor Idle. */
  status(listeners: Iterable<Participant>, talker: Participant | undefined): void {
    const sequenceNumber = (this.sequenceNumber = (this.sequenceNumber + 1) & 0xffff);
    for (const listener of listeners) {
      if (!talker) this.send(listener, 'floorIdle', { sequenceNumber });
      else if (listener !== talker) {
        this.send(listener, 'floorTaken', {
          grantedPartyId: talker.userId,
          permissionToRequest: Number(!this.call.broadcaster),
          sequenceNumber,
          ssrc: this.call.ssrcHeard(talker, listener),
        });
      }
    }
  }

  deny(participant: Participant, reason: keyof typeof DENIALS): void {
    this.send(participant, 'floorDeny', { rejectCause: DENIALS[reason] });
  }

  revoke(participant: Participant, reason: Revocation): void {
    this.send(participant, 'floorRevoke', { rejectCause: REVOCATIONS[reason] });
  }

  position(participant: Participant, queueInfo: QueueInfo): void {
    this.send(participant, 'floorQueuePositionInfo', { queueInfo });
  }

  ack(participant: Participant, type: FloorMessageType): void {
    const fields = { source: Source.ControllingFunction, messageType: messageInfo[type].subtype };
    participant.send({ type: 'floorAck', fields });
  }

  /** Nobody here may cancel the requests of others (6.3.5.4.12). */
  refuseCancellation(participant: Participant): void {
    const fields = { queuedRequestsPurpose: CANCEL_RESULT, queuedRequestsResult: NOT_AUTHORISED };
    participant.send({ type: 'queuedFloorRequests', fields });
  }

  private send(participant: Participant, type: FloorMessageType, fields: FloorFields): void {
    const kind = PRIORITY_BITS[this.call.priority] | (this.call.broadcaster ? FloorIndicator.Broadcast : 0);
    const floorIndicator = (kind || FloorIndicator.Normal) | FloorIndicator.QueueingSupported;
    participant.send({ type, fields: { ...fields, floorIndicator } });
  }
}
