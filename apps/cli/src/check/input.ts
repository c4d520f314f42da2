import { createReadStream } from 'node:fs';
import { UsageError } from '../exit';

const CHUNK_LENGTH = 2 ** 18;
const MAGIC_LENGTH = 4;

const reasons: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a directory',
  EACCES: 'permission is denied',
};

export interface Input {
  readonly name: string;
  /** Enough to tell the format by. */
  readonly start: Buffer;
  /** All of it, `start` included. */
  readonly chunks: AsyncIterable<Buffer>;
}

async function* read(file: string, name: string): AsyncGenerator<Buffer> {
  try {
    yield* file === '-' ? process.stdin : createReadStream(file, { highWaterMark: CHUNK_LENGTH });
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new UsageError(`cannot read ${name}: ${reasons[code] ?? message}`);
  }
}

/** A file, or standard input for `-`. */
export async function openInput(file: string): Promise<Input> {
  const name = file === '-' ? 'standard input' : file;
  const rest = read(file, name);
  let start = Buffer.alloc(0);
  while (start.length < MAGIC_LENGTH) {
    const next = await rest.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  if (start.length === 0) throw new UsageError(`${name} is empty`);
  async function* chunks(): AsyncGenerator<Buffer> {
    yield start;
    yield* rest;
  }
  return { name, start, chunks: chunks() };
}

const byteOrderMarks = { 'utf-8': 'efbbbf', 'utf-16le': 'fffe', 'utf-16be': 'feff' };

/** The encoding that a byte-order mark announces. */
export const markedEncoding = ({ start }: Input): string | undefined =>
  Object.entries(byteOrderMarks).find(([, mark]) => start.toString('hex', 0, 3).startsWith(mark))?.[0];

/** The input as it is, or as UTF-8 without the mark if it has a byte-order mark. */
export async function* withoutByteOrderMark(input: Input): AsyncGenerator<Buffer> {
  const encoding = markedEncoding(input);
  if (!encoding) return yield* input.chunks;
  const decoder = new TextDecoder(encoding);
  for await (const chunk of input.chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}
