import { padded, uintBytes } from '@mcx/wire';
import { type FieldRow, fieldTable } from './field-table';
import { ACK_BIT, APP_HEADER_LENGTH, APP_PACKET_TYPE, lengthOctets, VERSION_2 } from './layout';
import { messageInfo } from './message-table';
import type { FieldKey, OutgoingMediaControl, ProtocolName } from './types';

/** One RTCP APP packet (TS 24.380 8.1.2). Throws a RangeError for a field that cannot be coded. */
export function encodeMediaControl(message: OutgoingMediaControl, ssrc: number): Buffer {
  const { name, subtype } = messageInfo[message.type];
  const fields = Object.entries(message.fields)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => encodeField(name, key as FieldKey, value));
  const packet = Buffer.concat([Buffer.alloc(APP_HEADER_LENGTH), ...fields]);
  packet.writeUInt8(VERSION_2 | subtype | (message.ackRequested ? ACK_BIT : 0), 0);
  packet.writeUInt8(APP_PACKET_TYPE, 1);
  packet.writeUInt16BE(packet.length / 4 - 1, 2);
  packet.writeUInt32BE(ssrc, 4);
  packet.write(name, 8);
  return packet;
}

function encodeField(name: ProtocolName, key: FieldKey, value: unknown): Buffer {
  const row: FieldRow | undefined = fieldTable[key];
  if (row?.name !== name) throw new RangeError(`${name} messages have no field ${key}`);
  try {
    const bytes = row.codec.write(value);
    return padded(
      Buffer.concat([uintBytes(row.id, 1), uintBytes(bytes.length, lengthOctets(row.id)), bytes]),
    );
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new RangeError(`${row.title} is too long or out of range (${row.clause})`, { cause });
  }
}
