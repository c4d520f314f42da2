import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { encodeRtcpReport, encodeRtp, SrtpContext } from '.';

const keys = {
  masterKey: Buffer.alloc(16, 1),
  masterSalt: Buffer.alloc(12, 2),
  mki: Buffer.from('20000102', 'hex'),
};
const rtp = (sequenceNumber: number, ssrc = 7) =>
  encodeRtp({
    payloadType: 99,
    marker: false,
    sequenceNumber,
    timestamp: 0,
    ssrc,
    payload: Buffer.from('talk'),
  });
const rtcp = encodeRtcpReport({ ssrc: 7, cname: 'a' });

const flipped = (packet: Buffer, at: number) =>
  Buffer.from(packet.map((octet, index) => (index === at ? octet ^ 1 : octet)));

describe('SrtpContext', () => {
  it('refuses key material of the wrong size', () => {
    expect(() => new SrtpContext({ ...keys, masterSalt: Buffer.alloc(14) })).toThrow('not 16 and 14');
  });

  it.each([
    {
      name: 'SRTP',
      protect: 'protectRtp',
      unprotect: 'unprotectRtp',
      plain: rtp(1),
      tag: 16,
      index: 2,
      mki: 32,
    },
    {
      name: 'SRTCP',
      protect: 'protectRtcp',
      unprotect: 'unprotectRtcp',
      plain: rtcp,
      tag: 20,
      index: 36,
      mki: 40,
    },
  ] as const)('tells the failures of $name apart', ({ protect, unprotect, plain, tag, index, mki }) => {
    const context = new SrtpContext(keys);
    const packet = context[protect](plain);
    const failureOf = (bytes: Buffer) => context[unprotect](bytes).failure;
    expect(failureOf(packet.subarray(0, 30))).toMatchObject({ kind: 'malformed', offset: 30 });
    expect(failureOf(flipped(packet, mki))).toMatchObject({ kind: 'mki', offset: mki });
    expect(failureOf(flipped(packet, 1))).toMatchObject({ kind: 'authentication', offset: tag });
    expect(context[unprotect](packet).packet).toEqual(plain);
    expect(failureOf(packet)).toMatchObject({ kind: 'replay', offset: index });
    expect(failureOf(flipped(packet, 13))).toMatchObject({ kind: 'authentication' });
  });

  it('accepts late packets inside the window, even from before a wrap', () => {
    const context = new SrtpContext(keys);
    const sent = Array.from({ length: 200 }, (_, at) => context.protectRtp(rtp((65_400 + at) % 65_536)));
    const outcomes = [0, 199, 72, 71, 72, 198].map(
      (at) => context.unprotectRtp(sent[at]).failure?.kind ?? 'ok',
    );
    expect(outcomes).toEqual(['ok', 'ok', 'ok', 'replay', 'replay', 'ok']);
  });

  it('loops packets back under another SSRC', () => {
    const [ue, network] = [new SrtpContext(keys), new SrtpContext(keys)];
    for (const sequenceNumber of [65_535, 0]) {
      const packet = network.unprotectRtp(ue.protectRtp(rtp(sequenceNumber))).packet!;
      packet.writeUInt32BE(8, 8);
      expect(ue.unprotectRtp(network.protectRtp(packet)).packet).toEqual(rtp(sequenceNumber, 8));
    }
  });

  it('lets a late entrant in only when the ROC is carried', () => {
    const lateEntry = (carriesRoc: boolean) => {
      const sender = new SrtpContext({ ...keys, carriesRoc });
      sender.protectRtp(rtp(65_535));
      const packet = sender.protectRtp(rtp(0));
      return {
        trailer: packet.toString('hex', 32),
        ...new SrtpContext({ ...keys, carriesRoc }).unprotectRtp(packet),
      };
    };
    expect(lateEntry(true)).toMatchObject({ trailer: '2000010200000001', packet: rtp(0) });
    expect(lateEntry(false)).toMatchObject({ trailer: '20000102', failure: { kind: 'authentication' } });
  });

  it('carries no ROC in SRTCP', () => {
    expect(new SrtpContext({ ...keys, carriesRoc: true }).protectRtcp(rtcp)).toEqual(
      new SrtpContext(keys).protectRtcp(rtcp),
    );
  });

  it('refuses any bytes that it did not protect, without throwing', () => {
    const context = new SrtpContext({ ...keys, mki: undefined, carriesRoc: true });
    fc.assert(
      fc.property(
        fc.constantFrom(0, 0x80, 0x91),
        fc.uint8Array({ maxLength: 80, size: 'max' }),
        (first, rest) => {
          const bytes = Buffer.from([first, ...rest]);
          return [context.unprotectRtp(bytes), context.unprotectRtcp(bytes)].every(
            ({ failure }) => failure !== undefined && failure.offset <= bytes.length,
          );
        },
      ),
      { seed: 1, numRuns: 1000 },
    );
  });
});
