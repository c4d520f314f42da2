import { ByteReader, paddingAfter, tryDecode } from '@mcx/wire';
import { type FieldRow, fieldTable, keyOfField } from './field-table';
import { allZero, lengthOctets, zeroTailStart } from './layout';
import type {
  FieldKey,
  Irregularity,
  IrregularityKind,
  MediaControlFields,
  MediaControlMessage,
  ProtocolName,
  RawField,
} from './types';

const FIELD_SYNTAX = 'TS 24.380 8.1.3';

type Note = (kind: IrregularityKind, reason: string, offset: number, clause: string) => void;

/** Reads the application-dependent data, which begins at `start` in the datagram. */
export function decodeFields(
  name: ProtocolName,
  data: Buffer,
  start: number,
): Pick<MediaControlMessage, 'fields' | 'rawFields' | 'irregularities'> {
  const reader = new ByteReader(data, FIELD_SYNTAX, start);
  const fields: Partial<Record<FieldKey, unknown>> = {};
  const rawFields: RawField[] = [];
  const irregularities: Irregularity[] = [];
  const zeroTail = start + zeroTailStart(data);

  while (reader.offset < zeroTail) {
    const offset = reader.offset;
    const id = reader.uint(1, 'the field id');
    const key = keyOfField(name, id);
    const row: FieldRow | undefined = key && fieldTable[key];
    const note: Note = (kind, reason, offset, clause) =>
      irregularities.push({ kind, ...(key && { field: key }), reason, offset, clause });
    const value = readRawValue(reader, id, row, note);
    rawFields.push({ id, ...(key && { key }), offset, value });

    if (!key || !row) note('unknownField', `field ${id} is unknown`, offset, 'TS 24.380 8.1.4');
    else if (key in fields) note('repeatedField', `${row.title} is repeated`, offset, row.clause);
    else {
      const valueReader = new ByteReader(value, row.clause, offset + 1 + lengthOctets(id));
      const { value: decoded, defect } = tryDecode(() => readValue(valueReader, row, note));
      if (defect) note('malformedField', `${row.title}: ${defect.reason}`, defect.offset, defect.clause);
      else fields[key] = decoded;
    }
  }
  if (reader.remaining > 0) irregularities.push(trailingPadding(reader.remaining, reader.offset));
  return { fields: fields as MediaControlFields, rawFields, irregularities };
}

export const trailingPadding = (length: number, offset: number): Irregularity => ({
  kind: 'trailingPadding',
  reason: `${length} zero octets follow the last field`,
  offset,
  clause: 'TS 24.380 8.1.2',
});

/** Consumes a field's length, value and padding. */
function readRawValue(reader: ByteReader, id: number, row: FieldRow | undefined, note: Note): Buffer {
  const title = row?.title ?? `field ${id}`;
  const lengthOffset = reader.offset;
  const length = reader.uint(lengthOctets(id), `the length of ${title}`);
  const paddingLength = paddingAfter(1 + lengthOctets(id) + length);
  if (row?.codec.fillsWords && paddingLength > 0) {
    const actual = length + paddingLength;
    note('fieldLength', `${title} has length ${length} but ${actual} octets`, lengthOffset, row.clause);
    return reader.bytes(actual, title);
  }
  const value = reader.bytes(length, title);
  const paddingOffset = reader.offset;
  const padding = reader.bytes(Math.min(paddingLength, reader.remaining), 'padding');
  if (padding.length < paddingLength || !allZero(padding)) {
    note('fieldPadding', `${title} is not padded with zeros to a whole word`, paddingOffset, FIELD_SYNTAX);
  }
  return value;
}

function readValue(reader: ByteReader, row: FieldRow, note: Note): unknown {
  const value = row.codec.read(reader, (length) => {
    const offset = reader.offset;
    const spare = reader.bytes(length, 'the spare part');
    if (allZero(spare)) return;
    note('spareBits', `${row.title} has spare bits 0x${spare.toString('hex')}`, offset, row.clause);
  });
  if (reader.remaining > 0) throw reader.error(`${reader.remaining} octets follow the value`);
  return value;
}
