// The MCData Protected Payload message of TS 33.180 8.5.4, which also carries MIKEY's key parameters.
import { type CipherGCMTypes, createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { ByteReader, uintBytes } from '@mcx/wire';
import { mcdataPayloadKey } from './derivations';
import { readWithLength, tlvE, tlvEEnd } from './length-prefixed';

const CLAUSE = 'TS 33.180 8.5.4.1';
const TAG_OCTETS = 16;
const IV_OCTETS = 16;
const BINARY_CONTENT = 0x02;

export const PAYLOAD_IEI = 0x78;

/** Marks a message type as protected (TS 33.180 8.5.1). */
export const PROTECTED_BIT = 0x40;

/** Where the Payload element starts: without, and with, the signalling algorithm octet. */
export const PAYLOAD_OFFSETS: readonly [number, number] = [32, 33];

/** TS 33.180 8.5.4.2 names the algorithms; the numbers are the approved suite's. */
export const PayloadAlgorithm = { Aes128Gcm: 1, Aes256Gcm: 2 } as const;

const ciphers: Record<number, { name: CipherGCMTypes; keyOctets: number }> = {
  [PayloadAlgorithm.Aes128Gcm]: { name: 'aes-128-gcm', keyOctets: 16 },
  [PayloadAlgorithm.Aes256Gcm]: { name: 'aes-256-gcm', keyOctets: 32 },
};

/** The fields in the clear, which are the associated data. */
export interface ProtectedHeader {
  readonly messageType: number;
  /** Seconds. */
  readonly time: number;
  readonly payloadId: number;
  readonly sequenceNumber: number;
  readonly algorithm: number;
  readonly signallingAlgorithm?: number;
  readonly iv: Buffer;
  readonly dppkId: number;
}

export interface ProtectedPayload extends ProtectedHeader {
  readonly payloadIei: number;
  /** Only the Payload element 0x78 (TS 24.282 15.2.13) begins with one. */
  readonly contentType?: number;
  /** With the tag. */
  readonly ciphertext: Buffer;
  /** The element for an off-network I_MESSAGE, to which the table gives no identifier. */
  readonly mikey?: { readonly iei: number; readonly value: Buffer };
}

/** Whether the cipher takes the DPPK itself or the key derived from it (TS 33.180 8.5.3). */
export type CipherKey = 'raw' | 'derived';

export type OpenedPayload =
  | { readonly plaintext: Buffer; readonly failure?: undefined }
  | { readonly plaintext?: undefined; readonly failure: string };

const optionalOctet = (value: number | undefined): Buffer => Buffer.from(value === undefined ? [] : [value]);

const encodeHeader = (header: ProtectedHeader): Buffer =>
  Buffer.concat([
    Buffer.of(header.messageType),
    uintBytes(header.time, 5),
    uintBytes(header.payloadId, 4),
    Buffer.of(header.sequenceNumber, header.algorithm),
    optionalOctet(header.signallingAlgorithm),
    header.iv,
    uintBytes(header.dppkId, 4),
  ]);

export const encodeProtectedPayload = (payload: ProtectedPayload): Buffer =>
  Buffer.concat([
    encodeHeader(payload),
    tlvE(payload.payloadIei, Buffer.concat([optionalOctet(payload.contentType), payload.ciphertext])),
    ...(payload.mikey ? [tlvE(payload.mikey.iei, payload.mikey.value)] : []),
  ]);

/** The octet is optional yet has no identifier, so it shows only in where the elements behind it add up. */
function hasSignallingAlgorithm(bytes: Buffer): boolean {
  const addsUp = (start: number): boolean => {
    const end = tlvEEnd(bytes, start);
    return end === bytes.length || tlvEEnd(bytes, end) === bytes.length;
  };
  const [without, withOctet] = PAYLOAD_OFFSETS;
  return !addsUp(without) && bytes[withOctet] === PAYLOAD_IEI && addsUp(withOctet);
}

/** `base` is where the bytes lie in an enclosing message, for the offset of an error. */
export function decodeProtectedPayload(bytes: Buffer, base = 0): ProtectedPayload {
  const reader = new ByteReader(bytes, CLAUSE, base);
  const header: ProtectedHeader = {
    messageType: reader.uint(1, 'Message Type'),
    time: reader.uint(5, 'Date and Time'),
    payloadId: reader.uint(4, 'Payload ID'),
    sequenceNumber: reader.uint(1, 'Payload sequence number'),
    algorithm: reader.uint(1, 'Payload algorithm'),
    ...(hasSignallingAlgorithm(bytes) && { signallingAlgorithm: reader.uint(1, 'Signalling algorithm') }),
    iv: reader.bytes(IV_OCTETS, 'IV'),
    dppkId: reader.uint(4, 'DPPK-ID'),
  };
  const payloadIei = reader.uint(1, 'Payload IEI');
  const element = reader.section(reader.uint(2, 'Payload length'), 'Payload');
  const payload: ProtectedPayload = {
    ...header,
    payloadIei,
    ...(payloadIei === PAYLOAD_IEI && { contentType: element.uint(1, 'Payload content type') }),
    ciphertext: element.rest(),
    ...(reader.remaining > 0 && {
      mikey: { iei: reader.uint(1, 'I_MESSAGE IEI'), value: readWithLength(reader, 2, 'I_MESSAGE') },
    }),
  };
  if (reader.remaining > 0) throw reader.error(`${reader.remaining} octets follow the protected payload`);
  return payload;
}

/** Encrypts with AES-128-GCM under a random IV. */
export function sealProtectedPayload(
  plaintext: Buffer,
  dppk: Buffer,
  fields: Omit<ProtectedHeader, 'algorithm' | 'iv'>,
  cipherKey: CipherKey = 'derived',
): ProtectedPayload {
  const header = { ...fields, algorithm: PayloadAlgorithm.Aes128Gcm, iv: randomBytes(IV_OCTETS) };
  const key = cipherKey === 'raw' ? dppk : mcdataPayloadKey(dppk, header.dppkId);
  const cipher = createCipheriv('aes-128-gcm', key, header.iv).setAAD(encodeHeader(header));
  const ciphertext = Buffer.concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
  return { ...header, payloadIei: PAYLOAD_IEI, contentType: BINARY_CONTENT, ciphertext };
}

export function openProtectedPayload(
  payload: ProtectedPayload,
  dppk: Buffer,
  cipherKey: CipherKey = 'derived',
): OpenedPayload {
  const { algorithm, ciphertext } = payload;
  const cipher = ciphers[algorithm];
  if (!cipher) return { failure: `payload algorithm ${algorithm} is not defined` };
  const key = cipherKey === 'raw' ? dppk : mcdataPayloadKey(dppk, payload.dppkId, cipher.keyOctets);
  if (key.length !== cipher.keyOctets)
    return { failure: `a key of ${key.length} octets does not fit ${cipher.name}` };
  if (ciphertext.length < TAG_OCTETS) return { failure: 'the payload is shorter than an authentication tag' };
  const decipher = createDecipheriv(cipher.name, key, payload.iv)
    .setAAD(encodeHeader(payload))
    .setAuthTag(ciphertext.subarray(-TAG_OCTETS));
  const plaintext = decipher.update(ciphertext.subarray(0, -TAG_OCTETS));
  try {
    decipher.final();
    return { plaintext };
  } catch {
    return { failure: 'the authentication tag does not match: wrong key, associated data or ciphertext' };
  }
}
