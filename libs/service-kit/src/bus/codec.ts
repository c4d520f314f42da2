import { Decoder, Encoder } from '@msgpack/msgpack';

const encoder = new Encoder({ ignoreUndefined: true });
const decoder = new Decoder();

/** A Buffer comes out of a pool, where the encoder's own copy would be an allocation each time. */
export const encode = (value: unknown): Uint8Array => Buffer.from(encoder.encodeSharedRef(value));

/** Decoding from a Buffer makes the binary values Buffers too. */
const asBuffer = (data: Uint8Array): Buffer => Buffer.from(data.buffer, data.byteOffset, data.byteLength);

/** Both ends share the types of @mcx/contracts. */
export const decode = <T>(data: Uint8Array): T => decoder.decode(asBuffer(data)) as T;

/** For values that follow each other in one message. */
export const decodeAll = <T>(data: Uint8Array): T[] => [...decoder.decodeMulti(asBuffer(data))] as T[];

export interface CommandEnvelope {
  readonly name: string;
  readonly request?: unknown;
}

export interface ReplyEnvelope {
  readonly response?: unknown;
  readonly error?: string;
}
