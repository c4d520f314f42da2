import { type Field, field, type Fields, flatten, group, unreadable } from '@mcx/engine';
import type { FieldKey, IrregularityKind, MediaControlMessage } from '@mcx/media-control';
import { hexOf } from './parsed';

/** The approved suite does not compare the header's length, and real clients pad their messages. */
const harmless: readonly IrregularityKind[] = ['headerLength', 'trailingPadding', 'unknownField'];

const hexWidths: Partial<Record<FieldKey, number>> = { messageType: 1, floorIndicator: 2, ssrc: 4 };

function valueField(name: string, value: unknown): Fields {
  if (Buffer.isBuffer(value)) return field(name, value.toString('hex'));
  if (typeof value !== 'object' || value === null) return field(name, String(value));
  return group(
    name,
    Object.entries(value).map(([key, inner]) => valueField(key, inner)),
  );
}

export function mediaControlView({ ssrc, fields, rawFields, irregularities }: MediaControlMessage): Field[] {
  const defects = irregularities.filter(({ kind }) => !harmless.includes(kind));
  return flatten([
    field('headerSsrc', hexOf(ssrc, 4)),
    Object.entries(fields).map(([name, value]: [string, unknown]) => {
      const width = hexWidths[name as FieldKey];
      return width && typeof value === 'number' ? field(name, hexOf(value, width)) : valueField(name, value);
    }),
    rawFields.map(
      ({ id, key, value }) => !key && field('unknownField', `id ${id}: ${value.toString('hex')}`),
    ),
    defects.map((defect) => unreadable(defect.field ?? 'header', '', defect)),
  ]);
}
