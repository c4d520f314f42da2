import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { ConfigError } from './config-error';

const MAX_FILE_OCTETS = 1024 * 1024;

const causes: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'is a folder, not a file',
  EACCES: 'permission to read it is denied',
};

/** The beginnings of .xlsx and .ods, and of .xls. */
const WORKBOOKS = ['504b0304', 'd0cf11e0'];

/** The text of a file as editors and spreadsheets save it, with `\n` between its lines. */
export async function readText(file: string): Promise<string> {
  const refuse = (reason: string, line?: number): never => {
    throw new ConfigError([{ at: { file, line }, reason }]);
  };
  const bytes = await buffer(createReadStream(file, { end: MAX_FILE_OCTETS })).catch(
    ({ code }: NodeJS.ErrnoException) => refuse(causes[code ?? ''] ?? `cannot be read (${code})`),
  );
  if (WORKBOOKS.includes(bytes.toString('hex', 0, 4)))
    refuse('is a workbook or an archive; save the sheet as CSV');
  if (bytes.length > MAX_FILE_OCTETS) refuse('is larger than 1 MiB, the limit for a configuration file');
  const text = decode(bytes);
  if (text === undefined || text.includes('\0'))
    return refuse('is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8');
  const line = lineInAnotherCodePage(bytes);
  if (line) refuse('is neither UTF-8 nor plausible as Windows-1252; save the file as UTF-8', line);
  // Files that were joined keep their byte order marks, and DOS tools end a file with Ctrl-Z.
  return text
    .replace(/\r{0,2}\n|\r/g, '\n')
    .replaceAll('\uFEFF', '')
    .replaceAll('\x1a', '');
}

/** Every format begins with ASCII, so a zero octet tells UTF-16 even without a byte order mark. */
function encodingsOf(bytes: Buffer): string[] {
  const mark = bytes.toString('hex', 0, 2);
  if (mark === 'fffe' || bytes[1] === 0) return ['utf-16le'];
  if (mark === 'feff' || bytes[0] === 0) return ['utf-16be'];
  return mark === 'efbb' ? ['utf-8'] : ['utf-8', 'windows-1252'];
}

/** Any bytes can be read as Windows-1252, but Western text has no long run of accents, and none of UTF-8. */
function lineInAnotherCodePage(bytes: Buffer): number | undefined {
  if (isUtf8(bytes) || !encodingsOf(bytes).includes('windows-1252')) return undefined;
  const lines = bytes.toString('latin1').split('\n');
  return lines.findIndex((line) => /[\x80-\xff]{4}|[\xc2\xc3][\x80-\xbf]/.test(line)) + 1 || undefined;
}

function decode(bytes: Buffer): string | undefined {
  for (const encoding of encodingsOf(bytes)) {
    const decoder = new TextDecoder(encoding, { fatal: true });
    try {
      // Unless it streams, Node 20 takes Windows-1252 for Latin-1, and loses the euro sign and others.
      return decoder.decode(bytes, { stream: true }) + decoder.decode();
    } catch {
      continue;
    }
  }
  return undefined;
}
