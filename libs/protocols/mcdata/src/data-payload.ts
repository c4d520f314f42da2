// DATA PAYLOAD (TS 24.282 15.1.4).
import { encodeProtectedPayload, PAYLOAD_IEI, PAYLOAD_OFFSETS, tlvE, tlvEEnd } from '@mcx/mikey-sakke';
import { ByteReader, tryDecode } from '@mcx/wire';
import { encodeContent, readContent, readUnknownElement } from './elements';
import { type Content, type DataPayload, MessageType, type SecuredPayload } from './messages';
import { decodeProtection } from './protected-structure';

const CLAUSE = 'TS 24.282 15.1.4.1';

export const SECURED_PAYLOAD_IEI = 0x7a;

/** The bare form has no length of its own: it ends with its Payload element. */
function bareLength(element: Buffer): number | undefined {
  return PAYLOAD_OFFSETS.filter((offset) => element[offset] === PAYLOAD_IEI)
    .map((offset) => tlvEEnd(element, offset))
    .find((end) => end <= element.length);
}

/** Reads on from the IEI. The forms differ by three octets in where the inner Payload element lies. */
function readSecuredPayload(reader: ByteReader, message: Buffer): SecuredPayload {
  const start = reader.offset - 1;
  const element = message.subarray(start);
  const readAsTlvE = (from: ByteReader): SecuredPayload => {
    const value = from.bytes(
      from.uint(2, 'Security parameters and Payload length'),
      'Security parameters and Payload',
    );
    return { form: 'tlv-e', protection: decodeProtection(value, start + 3) };
  };
  const length = bareLength(element);
  if (
    length === undefined ||
    tryDecode(() => readAsTlvE(new ByteReader(element.subarray(1), CLAUSE))).value
  ) {
    return readAsTlvE(reader);
  }
  reader.bytes(length - 1, 'Security parameters and Payload');
  return { form: 'bare', protection: decodeProtection(element.subarray(0, length), start) };
}

export function decodeDataPayload(bytes: Buffer): DataPayload {
  const reader = new ByteReader(bytes.subarray(1), CLAUSE, 1);
  const numberOfPayloads = reader.uint(1, 'Number of payloads');
  const securedPayloads: SecuredPayload[] = [];
  const payloads: Content[] = [];
  const unknownElements: Buffer[] = [];
  while (reader.remaining > 0) {
    const iei = reader.uint(1, 'IEI');
    if (iei === SECURED_PAYLOAD_IEI) securedPayloads.push(readSecuredPayload(reader, bytes));
    else if (iei === PAYLOAD_IEI) payloads.push(readContent(reader, 'Payload'));
    else unknownElements.push(readUnknownElement(reader, iei, bytes));
  }
  return {
    type: 'data-payload',
    numberOfPayloads,
    securedPayloads,
    payloads,
    ...(unknownElements.length > 0 && { unknownElements }),
  };
}

/** The plaintext of a secured payload, which is one Payload element or more (table 15.1.4.1-1, notes 1 and 3). */
export function decodePayloadElements(bytes: Buffer): Content[] {
  const reader = new ByteReader(bytes, 'TS 24.282 15.2.13');
  const payloads: Content[] = [];
  do {
    if (reader.uint(1, 'Payload IEI') !== PAYLOAD_IEI)
      throw reader.error('the plaintext is not a Payload element', reader.offset - 1);
    payloads.push(readContent(reader, 'Payload'));
  } while (reader.remaining > 0);
  return payloads;
}

export const encodePayloadElement = (payload: Content): Buffer => encodeContent(PAYLOAD_IEI, payload);

function encodeSecuredPayload({ form, protection }: SecuredPayload): Buffer {
  const structure = encodeProtectedPayload(protection);
  return form === 'bare' ? structure : tlvE(SECURED_PAYLOAD_IEI, structure);
}

export const encodeDataPayload = (message: DataPayload): Buffer =>
  Buffer.concat([
    Buffer.of(MessageType[message.type], message.numberOfPayloads),
    ...message.securedPayloads.map(encodeSecuredPayload),
    ...message.payloads.map(encodePayloadElement),
    ...(message.unknownElements ?? []),
  ]);
