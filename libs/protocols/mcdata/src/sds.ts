// SDS SIGNALLING PAYLOAD (TS 24.282 15.1.2) and SDS NOTIFICATION (15.1.5).
import { readWithLength, tlvE } from '@mcx/mikey-sakke';
import { ByteReader, uintBytes } from '@mcx/wire';
import { encodeContent, readContent, readUnknownElement } from './elements';
import { MessageType, type SdsFields, type SdsNotification, type SdsSignalling } from './messages';

const UUID_OCTETS = 16;

type Options = Omit<SdsSignalling, 'type' | 'time' | 'conversationId' | 'messageId' | 'unknownElements'>;

interface OptionalElement {
  matches(iei: number): boolean;
  read(reader: ByteReader, iei: number): Options;
  encode(message: Options): Buffer[];
}

function element<Key extends keyof Options>(
  key: Key,
  iei: number,
  read: (reader: ByteReader, iei: number) => NonNullable<Options[Key]>,
  encode: (iei: number, value: NonNullable<Options[Key]>) => Buffer,
): OptionalElement {
  return {
    // An element of one octet has its identifier in the upper half.
    matches: (octet) => (iei >= 0x80 ? octet & 0xf0 : octet) === iei,
    read: (reader, octet) => ({ [key]: read(reader, octet) }),
    encode: ({ [key]: value }) => (value === undefined ? [] : [encode(iei, value)]),
  };
}

function uuid(value: Buffer): Buffer {
  if (value.length !== UUID_OCTETS)
    throw new RangeError(`A conversation or message ID has ${UUID_OCTETS} octets, not ${value.length}`);
  return value;
}

const text = (key: 'senderId' | 'applicationMetadata', iei: number, field: string): OptionalElement =>
  element(
    key,
    iei,
    (reader) => readWithLength(reader, 2, field).toString(),
    (iei, value) => tlvE(iei, Buffer.from(value)),
  );

const applicationId = element('applicationId', 0x22, (reader) => reader.uint(1, 'Application ID'), Buffer.of);
const extendedApplicationId = element(
  'extendedApplicationId',
  0x7d,
  (reader) => readContent(reader, 'Extended application ID'),
  encodeContent,
);
const senderId = text('senderId', 0x51, 'Sender MCData user ID');

const signallingElements = [
  element(
    'inReplyTo',
    0x21,
    (reader) => reader.bytes(UUID_OCTETS, 'InReplyTo message ID'),
    (iei, id) => Buffer.of(iei, ...uuid(id)),
  ),
  applicationId,
  element(
    'dispositionRequest',
    0x80,
    (_, octet) => octet & 0x0f,
    (iei, request) => Buffer.of(iei | request),
  ),
  extendedApplicationId,
  element('userLocation', 0x7e, (reader) => readWithLength(reader, 2, 'User location'), tlvE),
  senderId,
  text('applicationMetadata', 0x53, 'Application metadata container'),
];

const notificationElements = [applicationId, extendedApplicationId, senderId];

/** Optional elements may come in any order (TS 24.379 I.2.2.8), but each only once (TS 24.282 15.2.1). */
function readFields(reader: ByteReader, bytes: Buffer, elements: OptionalElement[]): SdsFields & Options {
  const fields = {
    time: reader.uint(5, 'Date and time'),
    conversationId: reader.bytes(UUID_OCTETS, 'Conversation ID'),
    messageId: reader.bytes(UUID_OCTETS, 'Message ID'),
  };
  const seen = new Set<OptionalElement>();
  const unknownElements: Buffer[] = [];
  while (reader.remaining > 0) {
    const iei = reader.uint(1, 'IEI');
    const known = elements.find(({ matches }) => matches(iei));
    if (!known) unknownElements.push(readUnknownElement(reader, iei, bytes));
    else if (seen.has(known))
      throw reader.error(`element 0x${iei.toString(16)} is repeated`, reader.offset - 1);
    else {
      seen.add(known);
      Object.assign(fields, known.read(reader, iei));
    }
  }
  return { ...fields, ...(unknownElements.length > 0 && { unknownElements }) };
}

const encodeFields = (message: SdsFields, elements: OptionalElement[]): Buffer[] => [
  uintBytes(message.time, 5),
  uuid(message.conversationId),
  uuid(message.messageId),
  ...elements.flatMap(({ encode }) => encode(message)),
  ...(message.unknownElements ?? []),
];

export function decodeSdsSignalling(bytes: Buffer): SdsSignalling {
  const reader = new ByteReader(bytes.subarray(1), 'TS 24.282 15.1.2.1', 1);
  return { type: 'sds-signalling', ...readFields(reader, bytes, signallingElements) };
}

export function decodeSdsNotification(bytes: Buffer): SdsNotification {
  const reader = new ByteReader(bytes.subarray(1), 'TS 24.282 15.1.5.1', 1);
  const notificationType = reader.uint(1, 'SDS disposition notification type');
  return { type: 'sds-notification', notificationType, ...readFields(reader, bytes, notificationElements) };
}

export const encodeSdsSignalling = (message: SdsSignalling): Buffer =>
  Buffer.concat([Buffer.of(MessageType[message.type]), ...encodeFields(message, signallingElements)]);

export const encodeSdsNotification = (message: SdsNotification): Buffer =>
  Buffer.concat([
    Buffer.of(MessageType[message.type], message.notificationType),
    ...encodeFields(message, notificationElements),
  ]);
