import { tryDecode } from '@mcx/wire';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeRtp, encodeRtcpReport, encodeRtp } from '.';

const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');

describe('RTP', () => {
  const plain = {
    payloadType: 99,
    marker: true,
    sequenceNumber: 1,
    timestamp: 320,
    ssrc: 7,
    payload: hex('aa'),
  };

  it('codes CSRCs, extension and padding', () => {
    const extension = { profile: 0xbede, data: hex('10ff0000') };
    const packet = { ...plain, csrcs: [9], extension, paddingLength: 3 };
    const bytes = hex('b1e3 0001 00000140 00000007 00000009 bede0001 10ff0000 aa 000003');
    expect(encodeRtp(packet)).toEqual(bytes);
    expect(decodeRtp(bytes)).toStrictEqual(packet);
    expect(decodeRtp(encodeRtp(plain))).toStrictEqual(plain);
  });

  it.each([
    ['4063 0001 00000140 00000007', 0, 'version is 1'],
    ['8163 0001 00000140 00000007 00', 12, 'a CSRC needs 4 octets'],
    ['a063 0001 00000140 00000007 aa03', 13, 'padding count is 3'],
  ])('refuses %s', (bytes, offset, reason) => {
    expect(tryDecode(() => decodeRtp(hex(bytes))).defect).toMatchObject({
      offset,
      reason: expect.stringContaining(reason),
    });
  });

  it('refuses values that would spill into other header bits', () => {
    expect(() => encodeRtp({ ...plain, payloadType: 128 })).toThrow('payload type 128');
    expect(() => encodeRtp({ ...plain, csrcs: Array(16).fill(1) })).toThrow('not 16');
    expect(() => encodeRtp({ ...plain, extension: { profile: 0, data: hex('00') } })).toThrow(
      'whole number of words',
    );
  });

  it('gives a packet that survives a round trip, or a DecodeError, for any bytes', () => {
    const first = fc.constantFrom(0x00, 0x80, 0x82, 0x90, 0xa0, 0xb1);
    fc.assert(
      fc.property(first, fc.uint8Array({ maxLength: 60, size: 'max' }), (octet, rest) => {
        const { value, defect } = tryDecode(() => decodeRtp(Buffer.from([octet, ...rest])));
        if (defect) expect(defect.offset).toBeLessThanOrEqual(rest.length + 1);
        else expect(decodeRtp(encodeRtp(value))).toEqual(value);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('encodeRtcpReport', () => {
  it('writes a receiver report and ends the CNAME with zeros', () => {
    expect(encodeRtcpReport({ ssrc: 7, cname: 'ab' })).toEqual(
      hex('80c90001 00000007 81ca0003 00000007 01026162 00000000'),
    );
  });

  it('writes a sender report with NTP time', () => {
    const sender = { timeMs: 1500, rtpTimestamp: 320, packetCount: 2, octetCount: 66 };
    expect(encodeRtcpReport({ ssrc: 7, cname: 'a', sender })).toEqual(
      hex('80c80006 00000007 83aa7e81 80000000 00000140 00000002 00000042 81ca0002 00000007 01016100'),
    );
  });
});
