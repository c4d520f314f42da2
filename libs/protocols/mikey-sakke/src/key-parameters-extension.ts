// The data of MIKEY's key parameters extension (TS 33.180 E.6.1), which implementations read in several ways.
import { tryDecode } from '@mcx/wire';
import {
  decodeKeyParameters,
  encodeKeyParameters,
  type GroupIdsLength,
  type KeyParameters,
} from './key-parameters';
import { tlvE, tlvEEnd } from './length-prefixed';
import {
  type CipherKey,
  decodeProtectedPayload,
  encodeProtectedPayload,
  openProtectedPayload,
  PROTECTED_BIT,
  type ProtectedPayload,
  sealProtectedPayload,
} from './protected-payload';
import { type Epoch, secondsSince } from './time';

/** The message type DATA PAYLOAD (TS 24.282 15.2.2), protected. */
const PROTECTED_DATA_PAYLOAD = 0x03 | PROTECTED_BIT;

/** E.6.1 speaks of a Key Parameters IEI but assigns none. Any is accepted. */
const KEY_PARAMETERS_IEI = 0x00;

/** Each point is given as: the approved suite's reading; that of the core specifications. */
export interface KeyParametersReading {
  /** 'raw'; 'derived' (TS 33.180 8.5.3). */
  readonly cipherKey: CipherKey;
  /** 'content'; 'element', with an IEI and a length in front (TS 33.180 E.6.1). */
  readonly plaintext: 'content' | 'element';
  /** 'short'; 'exact' (TS 33.180 E.6.3). */
  readonly groupIdsLength: GroupIdsLength;
  /** 1900; 1970 (TS 24.282 15.2.8). */
  readonly epoch: Epoch;
}

/** What could be told of the sender's reading. The epoch leaves no mark but the value of `protection.time`. */
export interface FoundReading {
  readonly cipherKey: CipherKey | 'unprotected';
  readonly plaintext: KeyParametersReading['plaintext'];
  readonly groupIdsLength?: GroupIdsLength;
}

/** Either `parameters` and `reading`, or `failure`. */
export interface OpenedKeyParameters {
  readonly protection?: ProtectedPayload;
  readonly parameters?: KeyParameters;
  readonly reading?: FoundReading;
  readonly failure?: string;
}

export function sealKeyParameters(
  parameters: KeyParameters,
  key: Buffer,
  csbId: number,
  reading: KeyParametersReading,
  time: Date = new Date(),
): Buffer {
  const content = encodeKeyParameters(parameters, reading.groupIdsLength);
  const plaintext = reading.plaintext === 'element' ? tlvE(KEY_PARAMETERS_IEI, content) : content;
  const header = {
    messageType: PROTECTED_DATA_PAYLOAD,
    time: secondsSince(reading.epoch, time),
    payloadId: 0,
    sequenceNumber: 0,
    dppkId: csbId,
  };
  return encodeProtectedPayload(sealProtectedPayload(plaintext, key, header, reading.cipherKey));
}

function readPlaintext(bytes: Buffer, cipherKey: FoundReading['cipherKey']): OpenedKeyParameters {
  // Where an element has its length, bare content has the upper half of Status, in which no bit is defined.
  const plaintext = tlvEEnd(bytes, 0) === bytes.length ? 'element' : 'content';
  const { value, defect } = tryDecode(() =>
    decodeKeyParameters(plaintext === 'element' ? bytes.subarray(3) : bytes),
  );
  if (defect) return { failure: defect.reason };
  const { parameters, ...found } = value;
  return { parameters, reading: { cipherKey, plaintext, ...found } };
}

/** Opens the extension's data with the key of the same MIKEY message, in whichever reading it was made. */
export function openKeyParameters(data: Buffer, key: Buffer): OpenedKeyParameters {
  // No key type has the bit that marks a protected message.
  if (((data[0] ?? 0) & PROTECTED_BIT) === 0) return readPlaintext(data, 'unprotected');
  const { value: protection, defect } = tryDecode(() => decodeProtectedPayload(data));
  if (defect) return { failure: defect.reason };
  const derived = openProtectedPayload(protection, key, 'derived');
  if (derived.plaintext) return { protection, ...readPlaintext(derived.plaintext, 'derived') };
  const raw = openProtectedPayload(protection, key, 'raw');
  return {
    protection,
    ...(raw.plaintext ? readPlaintext(raw.plaintext, 'raw') : { failure: derived.failure }),
  };
}
