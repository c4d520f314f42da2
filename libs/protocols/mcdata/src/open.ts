// Payload protection from the receiver's side. Whatever could be read is returned, also beside a failure.
import { openProtectedPayload, type ProtectedPayload } from '@mcx/mikey-sakke';
import { type Defect, tryDecode } from '@mcx/wire';
import { decodeClearMessage, decodeMcdata } from './codec';
import { decodePayloadElements } from './data-payload';
import type { ClearMessage, Content, DataPayload, SecuredForm } from './messages';
import type { Dppk } from './protect';

export interface OpenFailure {
  readonly cause: 'malformed' | 'wrong-protection' | 'unknown-key' | 'undecryptable' | 'malformed-plaintext';
  readonly reason: string;
  readonly clause: string;
}

export interface OpenedMessage {
  readonly protection?: ProtectedPayload;
  /** Also there, beside a failure, if it was sent in the clear. */
  readonly message?: ClearMessage;
  readonly failure?: OpenFailure;
}

export interface OpenedOneToOnePayload {
  /** The clear message around the secured payloads. */
  readonly envelope?: DataPayload;
  /** Of the first secured payload. */
  readonly form?: SecuredForm;
  readonly protection?: ProtectedPayload;
  /** What all secured payloads held; there unless there is a failure. */
  readonly payloads?: readonly Content[];
  readonly failure?: OpenFailure;
}

type Result<Value> = { value: Value; failure?: undefined } | { value?: undefined; failure: OpenFailure };

const failed = (cause: OpenFailure['cause'], reason: string, clause: string): { failure: OpenFailure } => ({
  failure: { cause, reason, clause },
});

const defective = (
  cause: OpenFailure['cause'],
  { reason, offset, clause }: Defect,
): { failure: OpenFailure } => failed(cause, `${reason} at offset ${offset}`, clause);

const keyName = (id: number): string => `0x${id.toString(16).padStart(8, '0')}`;

function open<Value>(
  protection: ProtectedPayload,
  dppk: Dppk,
  decode: (plaintext: Buffer) => Value,
): Result<Value> {
  if (protection.dppkId !== dppk.id) {
    return failed(
      'unknown-key',
      `the DPPK-ID is ${keyName(protection.dppkId)}, not ${keyName(dppk.id)}`,
      'TS 33.180 8.5.2.1',
    );
  }
  const { plaintext, failure } = openProtectedPayload(protection, dppk.key);
  if (!plaintext) return failed('undecryptable', failure, 'TS 33.180 8.5.4.2');
  const decoded = tryDecode(() => decode(plaintext));
  return decoded.defect ? defective('malformed-plaintext', decoded.defect) : { value: decoded.value };
}

/** Opens a signalling part with the CSK, or a group's payload part with the GMK. */
export function openMessage(bytes: Buffer, dppk: Dppk): OpenedMessage {
  const { value: received, defect } = tryDecode(() => decodeMcdata(bytes));
  if (defect) return defective('malformed', defect);
  if (received.type !== 'protected') {
    return {
      message: received,
      ...failed('wrong-protection', 'the message is not protected as a whole', 'TS 33.180 8.5.1'),
    };
  }
  const { protection } = received;
  const { value: message, failure } = open(protection, dppk, decodeClearMessage);
  return failure ? { protection, failure } : { protection, message };
}

/** Opens a one-to-one payload part with the PCK, in whichever form it came. */
export function openOneToOnePayload(bytes: Buffer, pck: Dppk): OpenedOneToOnePayload {
  const { value: envelope, defect } = tryDecode(() => decodeMcdata(bytes));
  if (defect) return defective('malformed', defect);
  const wrong = (reason: string) => failed('wrong-protection', reason, 'TS 24.282 table 15.1.4.1-1');
  if (envelope.type === 'protected')
    return { protection: envelope.protection, ...wrong('the message is protected as a whole') };
  if (envelope.type !== 'data-payload') return wrong('the message is not a DATA PAYLOAD');
  const [first] = envelope.securedPayloads;
  if (!first) return { envelope, ...wrong('the message has no Security parameters and Payload element') };
  const results = envelope.securedPayloads.map(({ protection }) =>
    open(protection, pck, decodePayloadElements),
  );
  const failure = results.find((result) => result.failure)?.failure;
  return {
    envelope,
    ...first,
    ...(failure ? { failure } : { payloads: results.flatMap(({ value }) => value ?? []) }),
  };
}
