import {
  absent,
  advisory,
  equals,
  expect,
  oneOf,
  type Rule,
  satisfies,
  type Shape,
  type Template,
} from '@mcx/engine';
import { type CallType, type Elements, isPrivate, monpMessages, type MonpType } from '@mcx/monp';
import { offNetworkSdp } from './sdp';

export type KnownElements = Partial<Omit<Elements, 'carried'>>;

const groupTypes = ['basic', 'emergency', 'imminentPeril'] as const;

const callTypes: Partial<Record<MonpType, readonly CallType[]>> = {
  groupCallAnnouncement: groupTypes,
  groupCallAccept: groupTypes,
  groupCallBroadcast: ['broadcast'],
  privateCallSetupRequest: ['private', 'emergencyPrivate'],
};

function elementRule(type: MonpType, key: keyof Elements, known: KnownElements): Rule {
  const value = key === 'carried' ? undefined : known[key];
  if (value !== undefined)
    return { ...equals(value), ...(key === 'sdp' && { expected: 'the stored SDP of the call' }) };
  if (key === 'sdp') return offNetworkSdp(isPrivate(type) ? 'private' : 'group');
  return key === 'callType' ? oneOf(callTypes[type] ?? []) : equals(undefined);
}

/** A message with the elements of its table. Those that are known must have that value, by the procedure in `clause`. */
export function monpMessage(
  type: MonpType,
  clause: string,
  known: KnownElements = {},
  more: Shape = {},
): Template {
  const { mandatory, clause: table } = monpMessages[type];
  return expect(clause, {
    ...Object.fromEntries(mandatory.map((key) => [key, elementRule(type, key, known)])),
    unknownElement: advisory(absent(table)),
    ...more,
  });
}

const CLOCK_TOLERANCE_S = 300;

export const aboutNow = (clause: string): Rule =>
  satisfies(
    `the UTC time in seconds, within ${CLOCK_TOLERANCE_S} s`,
    (value) => Math.abs(Number(value) - Date.now() / 1000) <= CLOCK_TOLERANCE_S,
    clause,
  );
