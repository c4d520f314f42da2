import {
  absent,
  advisory,
  equals,
  expect,
  has,
  optional,
  present,
  type Rule,
  satisfies,
  type Shape,
  type Template,
} from '@mcx/engine';
import { FloorIndicator, type MediaControlMessage } from '@mcx/media-control';
import type { CallType } from '@mcx/monp';

export const indicatorOf: Readonly<Record<CallType, number>> = {
  basic: FloorIndicator.Normal,
  private: FloorIndicator.Normal,
  broadcast: FloorIndicator.Broadcast,
  emergency: FloorIndicator.Emergency,
  emergencyPrivate: FloorIndicator.Emergency,
  imminentPeril: FloorIndicator.ImminentPeril,
};

const SPECIAL = FloorIndicator.Broadcast | FloorIndicator.Emergency | FloorIndicator.ImminentPeril;

/** Only a special call needs the field. */
export function indicates(callType: CallType): Rule {
  const bits = indicatorOf[callType] & SPECIAL;
  const expected = `the bits of ${bits ? `call type ${callType}` : 'a normal call'}`;
  const rule = satisfies(expected, (value) => value.startsWith('0x') && (Number(value) & SPECIAL) === bits);
  return bits ? rule : optional(rule);
}

const required: Partial<Record<MediaControlMessage['type'], Shape>> = {
  floorTaken: { ssrc: present() },
  floorDeny: { rejectCause: has({ cause: present() }) },
};

/** Off-network, every message names a user (TS 24.380 7.2.3). */
export const offNetworkFloor = (
  type: MediaControlMessage['type'],
  clause: string,
  user?: string,
  more: Shape = {},
): Template =>
  expect(clause, {
    header: optional(),
    userId: equals(user),
    trackInfo: absent('TS 36.579-1 5.5.6'),
    unknownField: advisory(absent('TS 24.380 8.1.4')),
    ...required[type],
    ...more,
  });
