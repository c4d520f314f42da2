import assert from 'node:assert/strict';
import { tryDecode } from '@mcx/wire';

export interface Target {
  /** Valid inputs to start from. */
  seeds(): (Buffer | string)[];
  /** Throws if the parser mishandles these bytes. */
  check(bytes: Buffer): void;
}

/** The value, or undefined after a DecodeError that lies within the input. Any other error is thrown on. */
export function valueOrLocated<Value>(bytes: Buffer, parse: (bytes: Buffer) => Value) {
  const { value, defect } = tryDecode(() => parse(bytes));
  if (defect)
    assert(defect.offset >= 0 && defect.offset <= bytes.length, `misplaced: ${JSON.stringify(defect)}`);
  return value;
}

/** The same, and whatever is read must read back as it is written. */
export function roundTrip<Value>(
  bytes: Buffer,
  parse: (bytes: Buffer) => Value,
  write: (value: Value) => Buffer,
) {
  const value = valueOrLocated(bytes, parse);
  if (value !== undefined) assert.deepEqual(parse(write(value)), value);
  return value;
}
