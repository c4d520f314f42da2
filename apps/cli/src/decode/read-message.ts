import { asUtf8, type Input, inputOf } from '../check/input';
import { sipMessages } from '../check/sip-text';
import { UsageError } from '../exit';
import type { Decoder } from './decoders';

const LARGEST_INPUT = 4 * 2 ** 20;

const HEX = /^[\da-f]+$/i;
const BASE64 = /^[\w+/-]+={0,2}$/;
/** No kind of message begins with two zero octets. */
const DUMP_OFFSET = /^0{4,8}:?\s/;

export interface ReadMessage {
  readonly bytes: Buffer;
  readonly form: 'bytes' | 'hex' | 'base64';
}

async function readAll(input: Input): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of asUtf8(input)) {
    length += chunk.length;
    if (length > LARGEST_INPUT) throw new UsageError(`${input.name} is too large to be one message`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** `0x5` is an octet. Any other group may end anywhere, as where a line was wrapped. */
const hexDigits = (text: string): string =>
  text
    .split(/[\s:,]+/)
    .map((group) => group.replace(/^0x(?=.$)/i, '0').replace(/^0x/i, ''))
    .join('');

function fromText(text: string, name: string): ReadMessage | undefined {
  if (DUMP_OFFSET.test(text))
    throw new UsageError(
      `${name} is a hex dump with offsets; give the octets alone, as "xxd -p" prints them`,
    );
  const digits = hexDigits(text);
  if (HEX.test(digits)) {
    if (digits.length % 2 !== 0)
      throw new UsageError(`${name} has an odd number of hex digits: ${digits.length}`);
    return { bytes: Buffer.from(digits, 'hex'), form: 'hex' };
  }
  const letters = text.replace(/\s/g, '');
  return BASE64.test(letters) ? { bytes: Buffer.from(letters, 'base64'), form: 'base64' } : undefined;
}

/** One message, given as bytes, hex or base64. */
export async function readMessage(
  input: Input,
  decoder: Decoder,
  warn: (text: string) => void,
): Promise<ReadMessage> {
  const bytes = await readAll(input);
  const text = bytes.toString().trim();
  const spelt = fromText(text, input.name);
  if (spelt) return spelt;
  if (!decoder.isSipText) {
    if (/[^\s -~]/.test(text)) return { bytes, form: 'bytes' };
    const at = text.search(/[^\s\w+/-]|$/);
    throw new UsageError(`${input.name} is text, but neither hex nor base64: see offset ${at}`);
  }
  const messages = sipMessages(inputOf(input.name, bytes), warn);
  const first = await messages.next();
  if (!(await messages.next()).done) warn('only the first message is shown');
  return { bytes: first.done ? bytes : first.value, form: 'bytes' };
}
