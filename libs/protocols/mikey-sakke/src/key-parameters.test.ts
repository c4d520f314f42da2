import { createDecipheriv } from 'node:crypto';
import { tryDecode } from '@mcx/wire';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  decodeKeyParameters,
  decodeProtectedPayload,
  encodeKeyParameters,
  encodeProtectedPayload,
  gmkParameters,
  type KeyParametersReading,
  openKeyParameters,
  openProtectedPayload,
  sealKeyParameters,
  sealProtectedPayload,
} from '.';

const key = Buffer.alloc(16, 7);
const parameters = gmkParameters(['abc']);
const time = new Date('1970-01-01T00:00:01Z');
const approved: KeyParametersReading = {
  cipherKey: 'raw',
  plaintext: 'content',
  groupIdsLength: 'short',
  epoch: 1900,
};
const fixedFields = `0000000001${'00'.repeat(12)}`;

describe('key parameters', () => {
  it("are laid out as the approved suite's", () => {
    const data = sealKeyParameters(parameters, key, 0x0dc8dd24, approved, time);
    expect(data).toHaveLength(75 + 3);
    expect(data.toString('hex', 0, 12)).toBe('430083aa7e81000000000001');
    expect(data.toString('hex', 28, 36)).toBe('0dc8dd2478002b02');
    const decipher = createDecipheriv('aes-128-gcm', key, data.subarray(12, 28));
    decipher.setAAD(data.subarray(0, 32)).setAuthTag(data.subarray(-16));
    const plaintext = Buffer.concat([decipher.update(data.subarray(36, -16)), decipher.final()]);
    expect(plaintext.toString('hex')).toBe(`${fixedFields}0006017b0003616263`);
  });

  it('are laid out as TS 33.180 E.6 has them', () => {
    const core: KeyParametersReading = {
      cipherKey: 'derived',
      plaintext: 'element',
      groupIdsLength: 'exact',
      epoch: 1970,
    };
    const protection = decodeProtectedPayload(sealKeyParameters(parameters, key, 1, core, time));
    expect(protection.time).toBe(1);
    expect(openProtectedPayload(protection, key).plaintext?.toString('hex')).toBe(
      `00001a${fixedFields}0007017b0003616263`,
    );
  });

  it('open in every mixture of the readings, and name the one found', () => {
    for (const cipherKey of ['raw', 'derived'] as const) {
      for (const plaintext of ['content', 'element'] as const) {
        for (const groupIdsLength of ['short', 'exact'] as const) {
          const reading = { cipherKey, plaintext, groupIdsLength };
          const data = sealKeyParameters(parameters, key, 1, { ...reading, epoch: 1970 });
          expect(openKeyParameters(data, key)).toMatchObject({ parameters, reading });
        }
      }
    }
  });

  it('report a wrong key and a wrong length', () => {
    expect(
      openKeyParameters(sealKeyParameters(parameters, key, 1, approved), Buffer.alloc(16)).failure,
    ).toContain('tag does not match');
    expect(() => decodeKeyParameters(Buffer.from(`${fixedFields}000900`, 'hex'))).toThrow(
      'length is 9 but the group IDs take 1',
    );
  });

  const gmk = fc.record({
    keyType: fc.constant(0),
    status: fc.nat(),
    activationTime: fc.nat(),
    expiryTime: fc.nat(),
    text: fc.string(),
    groupIds: fc.array(fc.string()),
  });

  it('read back as written', () => {
    fc.assert(
      fc.property(gmk, fc.constantFrom('short', 'exact'), (parameters, groupIdsLength) => {
        expect(decodeKeyParameters(encodeKeyParameters(parameters, groupIdsLength))).toEqual({
          parameters,
          groupIdsLength,
        });
      }),
      { seed: 1 },
    );
  });

  it('give parameters or a failure for any bytes', () => {
    const valid = fc.oneof(
      gmk.map((value) => encodeKeyParameters(value, 'exact')),
      gmk.map((value) => sealKeyParameters(value, key, 1, approved)),
    );
    fc.assert(
      fc.property(valid, fc.nat(), fc.nat(255), fc.nat(3), (data, position, octet, cut) => {
        data[position % data.length] = octet;
        const opened = openKeyParameters(data.subarray(0, data.length - cut), key);
        expect(opened.parameters === undefined).toBe(opened.failure !== undefined);
      }),
      { seed: 2, numRuns: 500 },
    );
  });
});

describe('a protected payload', () => {
  it('reads back and opens with or without its optional fields', () => {
    const fields = fc.record(
      {
        messageType: fc.nat(255),
        time: fc.nat(),
        payloadId: fc.nat(),
        sequenceNumber: fc.nat(255),
        dppkId: fc.oneof(fc.nat(), fc.constant(0x78)),
        signallingAlgorithm: fc.nat(2),
      },
      { requiredKeys: ['messageType', 'time', 'payloadId', 'sequenceNumber', 'dppkId'] },
    );
    fc.assert(
      fc.property(fields, fc.string(), fc.boolean(), (header, text, offNetwork) => {
        const plaintext = Buffer.from(text);
        const sent = {
          ...sealProtectedPayload(plaintext, key, header),
          ...(offNetwork && { mikey: { iei: 0x7f, value: key } }),
        };
        const received = tryDecode(() => decodeProtectedPayload(encodeProtectedPayload(sent)));
        expect(received).toEqual({ value: sent });
        expect(openProtectedPayload(received.value!, key)).toEqual({ plaintext });
      }),
      { seed: 3 },
    );
  });
});
