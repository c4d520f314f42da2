import { Decoder, Encoder } from '@msgpack/msgpack';

const encoder = new Encoder({ ignoreUndefined: true });
const decoder = new Decoder();

export const encode = (value: unknown): Uint8Array => encoder.encode(value);

/** Decoding from a Buffer makes the binary values Buffers too. Both ends share the types of @mcx/contracts. */
export const decode = <T>(data: Uint8Array): T =>
  decoder.decode(Buffer.from(data.buffer, data.byteOffset, data.byteLength)) as T;

export interface CommandEnvelope {
  readonly name: string;
  readonly request?: unknown;
}

export interface ReplyEnvelope {
  readonly response?: unknown;
  readonly error?: string;
}
