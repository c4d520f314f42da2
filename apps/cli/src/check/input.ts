import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import { UsageError } from '../exit';

const CHUNK_LENGTH = 2 ** 16;
const START_LENGTH = 8;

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
  while (start.length < START_LENGTH) {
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

export const inputOf = (name: string, bytes: Buffer): Input => ({
  name,
  start: bytes,
  chunks: Readable.from([bytes]),
});

/** By a byte-order mark, or by the zero octets of four ASCII characters in UTF-16. */
const encodingSigns = {
  'utf-8': /^efbbbf/,
  'utf-16le': /^(fffe|((0[9ad]|[2-7].)00){4})/,
  'utf-16be': /^(feff|(00(0[9ad]|[2-7].)){4})/,
};

/** Undefined for bytes that can be taken as they are. */
export const markedEncoding = ({ start }: Input): string | undefined =>
  Object.entries(encodingSigns).find(([, sign]) => sign.test(start.toString('hex', 0, START_LENGTH)))?.[0];

/** The input as it is, or as UTF-8 without a byte-order mark if it shows an encoding. */
export async function* asUtf8(input: Input): AsyncGenerator<Buffer> {
  const encoding = markedEncoding(input);
  if (!encoding) return yield* input.chunks;
  const decoder = new TextDecoder(encoding);
  for await (const chunk of input.chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
}
