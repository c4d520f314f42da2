import { tryDecode } from '@mcx/wire';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeMikey, encodeMikey } from './codec';
import type { MikeyMessage } from './message';

const octet = fc.nat(255);
const bytes = fc.uint8Array({ maxLength: 12 }).map((array) => Buffer.from(array));
const is = <const Value>(value: Value) => fc.constant(value);

const srtpId = fc.record({ policyNo: octet, ssrc: fc.nat(), roc: fc.nat() });
const genericId = fc.record({
  csId: octet,
  protocol: octet,
  s: fc.boolean(),
  policyNos: fc.array(octet),
  sessionData: bytes,
  spi: bytes,
});
const map = fc.oneof(
  fc.record({ mapType: is(1), csCount: octet }),
  fc.array(srtpId).map((sessions) => ({ mapType: 0 as const, csCount: sessions.length, sessions })),
  fc.array(genericId).map((sessions) => ({ mapType: 2 as const, csCount: sessions.length, sessions })),
);
const header = fc.record({
  version: octet,
  dataType: octet,
  v: fc.boolean(),
  prf: fc.nat(127),
  csbId: fc.nat(),
});
const payload = fc.oneof(
  fc.record({ kind: is('T'), timestampType: fc.nat(1), value: fc.nat(), fraction: fc.nat() }),
  fc.record({ kind: is('T'), timestampType: fc.constantFrom(2, 3), value: fc.nat() }),
  fc.record({ kind: is('RAND'), rand: bytes }),
  fc.record({ kind: is('ID'), idType: octet, data: bytes }),
  fc.record({ kind: is('CERT'), certType: octet, data: bytes }),
  fc.record({ kind: is('IDR'), role: octet, idType: octet, data: bytes }),
  fc.record({
    kind: is('SP'),
    policyNo: octet,
    protocol: octet,
    parameters: fc.array(fc.record({ type: octet, value: bytes })),
  }),
  fc.record({ kind: is('SAKKE'), parameterSet: octet, idScheme: octet, data: bytes }),
  fc.record({ kind: is('EXT'), extensionType: octet, data: bytes }),
);
const sign = fc.record({
  kind: is('SIGN'),
  signatureType: fc.nat(15),
  lengthField: fc.nat(4095),
  signature: bytes,
});
const message = fc
  .tuple(header, map, fc.array(payload), fc.array(sign, { maxLength: 1 }))
  .map(([fields, csIdMap, payloads, last]): MikeyMessage => ({
    header: { ...fields, ...csIdMap },
    payloads: [...payloads, ...last],
  }));

describe('the MIKEY codec', () => {
  it('reads back what it wrote', () => {
    fc.assert(
      fc.property(message, (sent) => void expect(decodeMikey(encodeMikey(sent))).toEqual(sent)),
      { seed: 1 },
    );
  });

  it('gives a DecodeError, or a message that encodes to the same octets, for any bytes', () => {
    fc.assert(
      fc.property(message.map(encodeMikey), fc.nat(), octet, fc.nat(2), (valid, position, value, cut) => {
        valid[position % valid.length] = value;
        const input = valid.subarray(0, valid.length - cut);
        const { value: decoded } = tryDecode(() => decodeMikey(input));
        if (decoded) expect(encodeMikey(decoded)).toEqual(input);
      }),
      { seed: 2, numRuns: 1000 },
    );
  });

  it.each([
    [
      '011a0b01000000000001001001',
      { reason: 'RAND needs 16 octets but 1 remain', offset: 12, clause: 'RFC 3830 6.11' },
    ],
    ['011a0001000000000003', { reason: 'CS ID map type 3 is not defined', offset: 9 }],
    ['011a6301000000000001', { reason: 'payload type 99 has no place in a MIKEY-SAKKE message' }],
    ['011a0001000000000001ffff', { reason: '2 octets follow the last payload', offset: 10 }],
  ])('names what is wrong with %s', (hex, defect) => {
    expect(tryDecode(() => decodeMikey(Buffer.from(hex, 'hex'))).defect).toMatchObject(defect);
  });
});
