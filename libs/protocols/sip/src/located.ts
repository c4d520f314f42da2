import { DecodeError, tryDecode } from '@mcx/wire';

/** Runs a parser on a piece of a larger input; its error gains the piece's name and is moved by `start`. */
export function located<T>(name: string, start: number, parse: () => T): T {
  const { value, defect } = tryDecode(parse);
  if (defect) throw new DecodeError(`${name}: ${defect.reason}`, start + defect.offset, defect.clause);
  return value;
}
