import type { CallKind, MediaControlEvent } from '@mcx/contracts';
import {
  absent,
  advisory,
  expect,
  oneOf,
  optional,
  refine,
  type Rule,
  showing,
  type Template,
} from '@mcx/engine';
import {
  displayName,
  type FloorMessageType,
  type MediaControlMessage,
  type MediaControlType,
  messageInfo,
  ReasonCode,
} from '@mcx/media-control';
import type { Context } from '../messages/context';
import {
  floorAck,
  floorQueuePositionRequest,
  floorRelease,
  floorRequest,
  sessionAcknowledge,
} from '../messages/media-control';
import { hexOf } from '../views/parsed';
import type { SharedMemory } from './recent-map';

const TYPE_BITS = 0x0f;
const MOST_PENDING = 16;

const tableOf = ({ name }: MediaControlMessage): string =>
  name === 'MCPT' ? 'TS 24.380 8.2.2.1' : 'TS 24.380 8.3.2';

/** The message as a whole is out of place. `message` is the field that holds its name. */
const unwanted = (message: MediaControlMessage, expected: string): Rule => ({
  ...absent(tableOf(message)),
  expected,
});

const unasked = (message: MediaControlMessage): Rule =>
  showing(
    ({ value }) => `${value} that nobody asked for`,
    unwanted(message, 'an acknowledgement only on request'),
  );

const acknowledgeableType: Rule = {
  ...oneOf(
    Object.values(messageInfo)
      .filter(({ name, mayRequestAck }) => name === 'MCPT' && mayRequestAck)
      .map(({ subtype }) => hexOf(subtype, 1)),
    'TS 24.380 8.2.3.14',
  ),
  expected: 'a subtype with its first bit zero',
};

/** Chooses the template for a floor or session control message, and follows the requests for acknowledgement. */
export class MediaControlTemplates {
  /** By the UE's port: what the network wants acknowledged, oldest first. No entry if it has sent nothing. */
  private readonly pending: Map<number, MediaControlType[]>;

  constructor(memory: SharedMemory) {
    this.pending = memory.map('requests for acknowledgement');
  }

  observeNetwork({ message: { type, name, ackRequested }, transit }: MediaControlEvent): void {
    const pending = this.pending.get(transit.destination.port) ?? [];
    // The UE answers a Connect whether or not it is asked to (TS 24.380 9.2.2.3.2).
    if (type !== 'unknown' && (ackRequested || name === 'MCPC')) pending.push(type);
    this.pending.set(transit.destination.port, pending.slice(-MOST_PENDING));
  }

  templateFor(context: Context, message: MediaControlMessage, kind: CallKind | undefined): Template {
    switch (message.type) {
      case 'floorRequest':
        return floorRequest(context, kind);
      case 'floorRelease':
        return floorRelease(context, kind);
      case 'floorQueuePositionRequest':
        return floorQueuePositionRequest(context);
      case 'floorAck':
        return this.floorAckTemplate(context, message);
      case 'acknowledge':
        return refine(sessionAcknowledge(context), {
          reasonCode: oneOf(Object.values(ReasonCode), 'TS 24.380 8.3.3.8'),
          message: !this.settle(context, message) && this.unaskedRule(context, message),
        });
      case 'unicastMediaFlowControl':
      case 'queuedFloorRequests':
        return expect(messageInfo[message.type].clause, {}, optional());
      case 'unknown':
        return expect(tableOf(message), { message: advisory(unwanted(message, 'a defined subtype')) });
      default:
        return expect(tableOf(message), {
          message: unwanted(message, `no ${displayName(message)}, which only a server sends`),
        });
    }
  }

  private floorAckTemplate(context: Context, message: MediaControlMessage): Template {
    const acknowledged = this.settle(context, message);
    if (acknowledged) return floorAck(context, acknowledged as FloorMessageType);
    return refine(floorAck(context, 'floorGranted'), {
      messageType: acknowledgeableType,
      message: this.unaskedRule(context, message),
    });
  }

  /** Takes the request that an acknowledgement names, or else the latest. Older ones are then past. */
  private settle({ transit }: Context, { name, fields }: MediaControlMessage): MediaControlType | undefined {
    const pending = this.pending.get(transit.source.port) ?? [];
    const fits = (type: MediaControlType): boolean => messageInfo[type].name === name;
    const named = pending.findIndex(
      (type) =>
        fits(type) &&
        (name === 'MCPC' || messageInfo[type].subtype === ((fields.messageType ?? 0) & TYPE_BITS)),
    );
    return pending.splice(0, (named >= 0 ? named : pending.findLastIndex(fits)) + 1).at(-1);
  }

  /** In a capture, the request may have come before the first frame. */
  private unaskedRule({ transit, partialHistory }: Context, message: MediaControlMessage): Rule | undefined {
    return partialHistory && !this.pending.has(transit.source.port) ? undefined : unasked(message);
  }
}
