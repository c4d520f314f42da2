import { FloorIndicator, ReasonCode, Source } from '@mcx/media-control';
import { hidden, inFloor, withoutFloorMessage, wrongKey } from '../edits';
import { fault } from './fault';

const ACK_BIT = 0x10;
const APP_HEADER_LENGTH = 12;

const withIndicator = (edit: (indicator: number) => number | undefined) =>
  inFloor(['floorRequest', 'floorRelease'], ({ floorIndicator = 0 }) => ({
    floorIndicator: edit(floorIndicator),
  }));

export const floorFaults = {
  'floor-ack-type-with-ack-bit': fault(
    'The Message Type of a Floor Ack keeps the acknowledgement bit',
    inFloor(['floorAck'], ({ messageType = 0 }) => ({ messageType: messageType | ACK_BIT })),
  ),
  'floor-ack-wrong-source': fault(
    'A Floor Ack claims to come from the controlling function',
    inFloor(['floorAck'], () => ({ source: Source.ControllingFunction })),
  ),
  'no-floor-ack': fault('A requested Floor Ack is not sent', withoutFloorMessage('floorAck')),
  'unsolicited-floor-ack': fault('A Floor Deny is acknowledged although it does not ask for that', {
    floorReceived: (message) => (message.type === 'floorDeny' ? { ...message, ackRequested: true } : message),
  }),
  'no-floor-indicator': fault(
    'Floor Request and Floor Release have no Floor Indicator',
    withIndicator(() => undefined),
  ),
  'wrong-floor-indicator': fault(
    'The Floor Indicator says "normal call" in every kind of call',
    withIndicator((indicator) => FloorIndicator.Normal | (indicator & FloorIndicator.QueueingSupported)),
  ),
  'floor-request-with-user-id': fault(
    'An on-network Floor Request has a User ID',
    inFloor(['floorRequest'], () => ({ userId: 'user@example.org' })),
  ),
  'truncated-floor-packet': fault('A Floor Request ends within its first field', {
    floorBytes: (bytes, { type }) =>
      type === 'floorRequest' ? bytes.subarray(0, APP_HEADER_LENGTH + 3) : bytes,
  }),
  'silent-after-ptt': fault('Nothing happens when PTT is pressed', {
    action: (action) => (action.action === 'pressPtt' ? undefined : action),
  }),
  'no-release-after-revoke': fault('A Floor Revoke is not answered with a Floor Release', {
    floor: (message, { lastReceived }) =>
      message.type === 'floorRelease' && lastReceived?.type === 'floorRevoke' ? undefined : message,
  }),
  'talks-without-floor': fault('Speech is sent as soon as the floor is requested', {
    talking: (talking, state) => talking || state === 'pendingRequest',
  }),
  'wrong-srtcp-key': fault('Floor control is protected with the wrong key', wrongKey('srtcp')),
  'connect-not-acknowledged': fault(
    'Connect and Disconnect get no Acknowledge',
    withoutFloorMessage('acknowledge'),
  ),
  'connect-refused': fault(
    'An Acknowledge says "busy" although the client is not',
    inFloor(['acknowledge'], () => ({ reasonCode: ReasonCode.Busy })),
  ),
  'grant-not-shown': fault('The user is not told that the floor is granted', hidden('floorGranted')),
  'denial-not-shown': fault('The user is not told that the floor is denied', hidden('floorDenied')),
  'revocation-not-shown': fault('The user is not told that the floor is revoked', hidden('floorRevoked')),
  'multi-talker-not-shown': fault('The user is not told that several users talk', hidden('multiTalker')),
};
