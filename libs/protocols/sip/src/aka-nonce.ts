import { ByteReader, DecodeError } from '@mcx/wire';

export interface AkaNonce {
  rand: Buffer;
  autn: Buffer;
  serverData?: Buffer;
}

const AUTS_LENGTH = 14;

export const encodeAkaNonce = ({ rand, autn, serverData = Buffer.alloc(0) }: AkaNonce): string =>
  Buffer.concat([rand, autn, serverData]).toString('base64');

export function decodeAkaNonce(nonce: string): AkaNonce {
  const clause = 'RFC 3310 3.2';
  const reader = new ByteReader(fromBase64(nonce, 'nonce', clause), clause);
  const challenge = { rand: reader.bytes(16, 'RAND'), autn: reader.bytes(16, 'AUTN') };
  return reader.remaining > 0 ? { ...challenge, serverData: reader.rest() } : challenge;
}

/** The octets of the `auts` parameter. */
export function decodeAuts(text: string): Buffer {
  const clause = 'RFC 3310 3.4';
  const auts = fromBase64(text, 'auts', clause);
  if (auts.length !== AUTS_LENGTH) {
    throw new DecodeError(`auts has ${auts.length} octets instead of ${AUTS_LENGTH}`, 0, clause);
  }
  return auts;
}

/** Buffer.from alone would skip what is not base64. */
function fromBase64(text: string, name: string, clause: string): Buffer {
  const valid = /^[a-z\d+/]*={0,2}/i.exec(text)?.[0].length ?? 0;
  if (valid < text.length || valid % 4 !== 0) throw new DecodeError(`${name} is not base64`, valid, clause);
  return Buffer.from(text, 'base64');
}
