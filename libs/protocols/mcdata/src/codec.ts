import { encodeProtectedPayload, PROTECTED_BIT } from '@mcx/mikey-sakke';
import { ByteReader } from '@mcx/wire';
import { decodeDataPayload, encodeDataPayload } from './data-payload';
import { type ClearMessage, type McdataMessage, MessageType } from './messages';
import { decodeProtection } from './protected-structure';
import {
  decodeSdsNotification,
  decodeSdsSignalling,
  encodeSdsNotification,
  encodeSdsSignalling,
} from './sds';

const AUTHENTICATED_BIT = 0x80;

export function decodeClearMessage(bytes: Buffer): ClearMessage {
  const reader = new ByteReader(bytes, 'TS 24.282 15.2.2');
  const type = reader.uint(1, 'Message type');
  switch (type) {
    case MessageType['sds-signalling']:
      return decodeSdsSignalling(bytes);
    case MessageType['sds-notification']:
      return decodeSdsNotification(bytes);
    case MessageType['data-payload']:
      return decodeDataPayload(bytes);
    default: {
      const cause =
        type & AUTHENTICATED_BIT ? 'marks an authenticated message' : 'is not that of a clear SDS message';
      throw reader.error(`message type 0x${type.toString(16).padStart(2, '0')} ${cause}`, 0);
    }
  }
}

/** Any short data message. Of a protected one it shows what can be read without the key. */
export function decodeMcdata(bytes: Buffer): McdataMessage {
  const isProtected = ((bytes[0] ?? 0) & (AUTHENTICATED_BIT | PROTECTED_BIT)) === PROTECTED_BIT;
  return isProtected
    ? { type: 'protected', protection: decodeProtection(bytes, 0) }
    : decodeClearMessage(bytes);
}

export function encodeMcdata(message: McdataMessage): Buffer {
  switch (message.type) {
    case 'sds-signalling':
      return encodeSdsSignalling(message);
    case 'sds-notification':
      return encodeSdsNotification(message);
    case 'data-payload':
      return encodeDataPayload(message);
    case 'protected':
      return encodeProtectedPayload(message.protection);
  }
}
