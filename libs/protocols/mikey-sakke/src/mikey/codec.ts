import { ByteReader } from '@mcx/wire';
import { encodeHeader, readHeader } from './header';
import type { MikeyMessage, MikeyPayload, PayloadKind } from './message';
import { payloadFormats } from './payloads';

const CLAUSE = 'RFC 3830 6.1';
const LAST_PAYLOAD = 0;

export function decodeMikey(bytes: Buffer): MikeyMessage {
  let reader = new ByteReader(bytes, CLAUSE);
  const { header, nextPayload } = readHeader(reader);
  const payloads: MikeyPayload[] = [];
  for (let next = nextPayload; next !== LAST_PAYLOAD;) {
    const format = Object.values(payloadFormats).find(({ code }) => code === next);
    if (!format) throw reader.error(`payload type ${next} has no place in a MIKEY-SAKKE message`);
    reader = reader.section(reader.remaining, 'payload', format.clause);
    // SIGN is always last and so has no "next payload" octet.
    next = format === payloadFormats.SIGN ? LAST_PAYLOAD : reader.uint(1, 'next payload');
    payloads.push(format.read(reader));
  }
  if (reader.remaining > 0) throw reader.error(`${reader.remaining} octets follow the last payload`);
  return { header, payloads };
}

const codeOf = (payload: MikeyPayload | undefined): number =>
  payload ? payloadFormats[payload.kind].code : LAST_PAYLOAD;

const encodeFields = <Kind extends PayloadKind>(payload: MikeyPayload<Kind>): Buffer[] =>
  payloadFormats[payload.kind].encode(payload);

export function encodeMikey({ header, payloads }: MikeyMessage): Buffer {
  const encoded = payloads.flatMap((payload, index) => {
    const next = payloads[index + 1];
    if (payload.kind !== 'SIGN') return [Buffer.of(codeOf(next)), ...encodeFields(payload)];
    if (next) throw new RangeError('SIGN must be the last payload of a MIKEY message');
    return encodeFields(payload);
  });
  return Buffer.concat([encodeHeader(header, codeOf(payloads[0])), ...encoded]);
}
