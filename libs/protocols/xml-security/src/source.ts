import { TextDecoder } from 'node:util';
import { DecodeError } from '@mcx/wire';

/** The characters of a document, and the way back from a character to its octet. */
export interface Source {
  text: string;
  errorAt(index: number, reason: string, clause: string): DecodeError;
}

const CLAUSE = 'XML 1.0 4.3.3';

/** How a document's first octets give its encoding away (XML 1.0 appendix F.1). */
const SIGNATURES = [
  { start: 'efbbbf', encoding: 'utf-8', markLength: 3 },
  { start: 'fffe', encoding: 'utf-16le', markLength: 2 },
  { start: 'feff', encoding: 'utf-16be', markLength: 2 },
  { start: '3c003f00', encoding: 'utf-16le', markLength: 0 },
  { start: '003c003f', encoding: 'utf-16be', markLength: 0 },
];

export function decodeSource(bytes: Buffer): Source {
  const head = bytes.toString('hex', 0, 4);
  const signature = SIGNATURES.find(({ start }) => head.startsWith(start));
  const start = signature?.markLength ?? 0;
  const encoding = signature?.encoding ?? declaredEncoding(bytes);
  const body = bytes.subarray(start);
  const octets = (text: string) => start + encodedLength(text, encoding);

  const text = decode(body, encoding, false);
  try {
    decode(body, encoding, true);
  } catch {
    const valid = text.slice(0, Math.max(0, text.indexOf('\uFFFD')));
    throw new DecodeError(`octets that are not ${encoding.toUpperCase()}`, octets(valid), CLAUSE);
  }
  return {
    text,
    errorAt: (index, reason, clause) => new DecodeError(reason, octets(text.slice(0, index)), clause),
  };
}

function declaredEncoding(bytes: Buffer): string {
  const declaration = /^(<\?xml\s[^>]*?encoding\s*=\s*["'])([\w.-]+)/.exec(bytes.toString('latin1', 0, 200));
  const [, before = '', label = 'utf-8'] = declaration ?? [];
  if (/^(utf-8|us-ascii)$/i.test(label)) return 'utf-8';
  if (/^iso-8859-1$/i.test(label)) return 'latin1';
  const reason = /^utf-16/i.test(label)
    ? `the document declares ${label} but is not so encoded`
    : `unsupported encoding "${label}"`;
  throw new DecodeError(reason, before.length, CLAUSE);
}

function decode(bytes: Buffer, encoding: string, fatal: boolean): string {
  // TextDecoder would take Latin-1 for Windows-1252.
  if (encoding === 'latin1') return bytes.toString('latin1');
  return new TextDecoder(encoding, { fatal, ignoreBOM: true }).decode(bytes);
}

function encodedLength(text: string, encoding: string): number {
  if (encoding === 'utf-8') return Buffer.byteLength(text);
  return encoding === 'latin1' ? text.length : 2 * text.length;
}
