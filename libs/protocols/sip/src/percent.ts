import { isUtf8 } from 'node:buffer';
import type { Scanner } from './scanner';

const ESCAPE = /%([\da-f]{2})/gi;

const octetOf = (hex: string): string => String.fromCharCode(parseInt(hex, 16));

/** Escapes, as UTF-8, every character outside RFC 3261's `unreserved` set. */
export const percentEncode = (text: string): string => encodeURIComponent(Buffer.from(text).toString());

/** Reads a run of `allowed` characters, leaving its escapes as they are but checking their form. */
export function readEscaped(scanner: Scanner, allowed: RegExp): string {
  const start = scanner.position;
  const text = scanner.take(allowed);
  const bad = text.search(/%(?![\da-f]{2})/i);
  if (bad >= 0) throw scanner.error('% is not followed by two hexadecimal digits', start + bad);
  return text;
}

/** Reads a run of `allowed` ASCII characters and undoes its escapes. */
export function readDecoded(scanner: Scanner, allowed: RegExp): string {
  const start = scanner.position;
  const octets = readEscaped(scanner, allowed).replace(ESCAPE, (_, hex: string) => octetOf(hex));
  const bytes = Buffer.from(octets, 'latin1');
  if (!isUtf8(bytes)) throw scanner.error('the escaped octets are not UTF-8', start);
  return bytes.toString();
}

/** One spelling for comparison: a reserved character differs from its escape, any other does not. */
export const normalizeEscapes = (text: string): string =>
  text.replace(ESCAPE, (escape, hex: string) =>
    /[;/?:@&=+$,%]/.test(octetOf(hex)) ? escape.toUpperCase() : octetOf(hex),
  );
