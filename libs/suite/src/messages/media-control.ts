import type { CallKind } from '@mcx/contracts';
import {
  absent,
  advisory,
  equals,
  expect,
  has,
  oneOf,
  optional,
  present,
  type Rule,
  type Shape,
  type Template,
} from '@mcx/engine';
import {
  FloorIndicator,
  type FloorMessageType,
  LocationType,
  messageInfo,
  ReasonCode,
  Source,
} from '@mcx/media-control';
import { hexOf } from '../views/parsed';
import type { Context } from './context';
import { quirk } from './standing';

const kindBits: Record<CallKind, number> = {
  normal: FloorIndicator.Normal,
  broadcast: FloorIndicator.Broadcast,
  emergency: FloorIndicator.Emergency,
  imminentPeril: FloorIndicator.ImminentPeril,
};

const INDICATOR_CLAUSE = 'TS 24.380 8.2.3.15';

/** All 16 bits must match: the kind of call, and whether the UE supports queueing. */
function floorIndicator({ parameters }: Context, kind: CallKind | undefined): Rule {
  const queueing = parameters.pc_MCPTT_FloorRequestQueueing;
  const kinds = kind ? [kindBits[kind]] : Object.values(kindBits);
  const queueBits = (queueing === undefined ? [false, true] : [queueing]).map((on) =>
    on ? FloorIndicator.QueueingSupported : 0,
  );
  const values = kinds.flatMap((bits) => queueBits.map((queueBit) => hexOf(bits | queueBit, 2)));
  return { ...oneOf(values, INDICATOR_CLAUSE), ...(!kind && { expected: 'the bits for the kind of call' }) };
}

/** Fields that a template does not name are forbidden. */
const message = (table: string, { dialog }: Context, fields: Shape): Template =>
  expect(
    `TS 37.579-1 table ${table}`,
    {
      header: optional(),
      headerSsrc: equals(
        dialog?.floorSsrc === undefined ? undefined : hexOf(dialog.floorSsrc, 4),
        'TS 24.380 4.3',
      ),
      unknownField: advisory(absent('TS 24.380 8.1.4')),
      ...fields,
    },
    absent(),
  );

export function floorRequest(context: Context, kind?: CallKind): Template {
  const indicator = floorIndicator(context, kind);
  const special = kind !== undefined && kind !== 'normal';
  return message('5.5.6.2-1', context, {
    floorIndicator: special ? indicator : [quirk('floor-indicator-always', present()), optional(indicator)],
    floorPriority: optional(),
    location: optional(),
    userId: absent(),
    trackInfo: absent(),
    functionalAlias: absent(),
  });
}

export const floorRelease = (context: Context, kind?: CallKind): Template =>
  message('5.5.6.5-1', context, {
    floorIndicator: [quirk('floor-indicator-always', present()), optional(floorIndicator(context, kind))],
    userId: absent(),
    trackInfo: absent(),
  });

export const floorQueuePositionRequest = (context: Context): Template =>
  message('5.5.6.9-1', context, { userId: absent(), trackInfo: absent(), floorIndicator: absent() });

export function floorAck(context: Context, acknowledged: FloorMessageType): Template {
  const { subtype, title } = messageInfo[acknowledged];
  const type = hexOf(subtype, 1);
  return message('5.5.6.11-1', context, {
    source: equals(Source.FloorParticipant, 'TS 24.380 8.2.3.12'),
    messageType: { ...equals(type, 'TS 24.380 8.2.3.14'), expected: `${type} (${title})` },
    location: optional(has({ type: equals(LocationType.NotProvided) })),
    trackInfo: absent(),
  });
}

export const sessionAcknowledge = (context: Context): Template =>
  message('5.5.6.14-1', context, { reasonCode: equals(ReasonCode.Accepted, 'TS 24.380 8.3.3.8') });
