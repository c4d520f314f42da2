/** pcapng blocks, big-endian, with timestamps in the default unit of microseconds. */
import { padded, uintBytes } from '@mcx/wire';
import { BlockType, BYTE_ORDER_MAGIC, OptionCode } from '../numbers';

const TLS_KEY_LOG = Buffer.from('TLSK');
const MAX_OPTION_LENGTH = 0xffff;

const half = (value: number): Buffer => uintBytes(value, 2);
const word = (value: number): Buffer => uintBytes(value, 4);

function block(type: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  const length = word(body.length + 12);
  return Buffer.concat([word(type), length, body, length]);
}

function onlyOption(code: number, text: string | undefined): Buffer[] {
  if (!text) return [];
  const value = Buffer.from(text).subarray(0, MAX_OPTION_LENGTH);
  return [half(code), half(value.length), padded(value), half(OptionCode.End), half(0)];
}

/** Version 1.0, section length not given. */
export const sectionHeaderBlock = (): Buffer =>
  block(BlockType.SectionHeader, word(BYTE_ORDER_MAGIC), half(1), half(0), Buffer.alloc(8, 0xff));

/** No snap length. */
export const interfaceBlock = (linkType: number, name: string): Buffer =>
  block(
    BlockType.InterfaceDescription,
    half(linkType),
    half(0),
    word(0),
    ...onlyOption(OptionCode.InterfaceName, name),
  );

export function tlsSecretsBlock(lines: readonly string[]): Buffer {
  const log = Buffer.from(lines.map((line) => `${line.trim()}\n`).join(''));
  return block(BlockType.DecryptionSecrets, TLS_KEY_LOG, word(log.length), padded(log));
}

export const packetBlock = (interfaceId: number, timeUs: number, bytes: Buffer, comment?: string): Buffer =>
  block(
    BlockType.EnhancedPacket,
    word(interfaceId),
    word(Math.floor(timeUs / 2 ** 32)),
    word(Math.floor(timeUs % 2 ** 32)),
    word(bytes.length),
    word(bytes.length),
    padded(bytes),
    ...onlyOption(OptionCode.Comment, comment),
  );
