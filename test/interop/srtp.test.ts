import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { encodeRtcpReport, encodeRtp, SrtpContext } from '@mcx/srtp';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { cHeader, describeWith, shared, sharedPath } from '../support/prerequisites';

const bytes = (text: string) => Buffer.from(text, 'hex');
const hex = (packet?: Buffer) => packet?.toString('hex');

const VECTORS = 'wire/srtp/libsrtp-aead-aes-128-gcm.json';

describeWith([sharedPath(VECTORS)], "libsrtp's own vectors", () => {
  it('are reproduced and read', () => {
    const vector = JSON.parse(readFileSync(shared(VECTORS), 'utf8'));
    const context = new SrtpContext({
      masterKey: bytes(vector.masterKey),
      masterSalt: bytes(vector.masterSalt),
    });
    expect(hex(context.protectRtp(bytes(vector.rtp)))).toBe(vector.srtp);
    expect(hex(context.unprotectRtp(bytes(vector.srtp)).packet)).toBe(vector.rtp);
    for (let index = 0; index < vector.srtcpIndex; index++) context.protectRtcp(bytes(vector.rtcp));
    expect(hex(context.protectRtcp(bytes(vector.rtcp)))).toBe(vector.srtcp);
    expect(hex(context.unprotectRtcp(bytes(vector.srtcp)).packet)).toBe(vector.rtcp);
  });
});

describeWith([cHeader('srtp2/srtp.h')], 'fresh keys against libsrtp2', () => {
  let folder: string;
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'mcx-srtp-'));
    execFileSync('cc', [join(import.meta.dirname, 'drivers/srtp.c'), '-o', join(folder, 'srtp'), '-lsrtp2']);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  /** Two sources; the first wraps twice, once with a packet that arrives late. */
  const rtp = [65_533, 65_535, 0, 65_534, 1, 30_000, 60_000, 5].flatMap((sequenceNumber, at) => {
    const common = { payloadType: 99, marker: at === 0, timestamp: 320 * at, payload: randomBytes(9 * at) };
    const extras = { csrcs: [1, 2], extension: { profile: 0xbede, data: randomBytes(8) }, paddingLength: 4 };
    return [
      encodeRtp({ ...common, sequenceNumber, ssrc: 0x87654321 }),
      encodeRtp({ ...common, ...extras, sequenceNumber: at, ssrc: 0x98754321 }),
    ];
  });
  const rocs = [0, 0, 1, 0, 1, 1, 1, 2].flatMap((roc) => [roc, 0]);
  const rtcp = [1, 2, 1, 1].map((ssrc) => encodeRtcpReport({ ssrc, cname: randomBytes(6).toString('hex') }));

  describe.each([0, 4, 8])('with an MKI of %i octets', (mkiLength) => {
    const keys = { masterKey: randomBytes(16), masterSalt: randomBytes(12), mki: randomBytes(mkiLength) };

    function libsrtp(operation: 'protect' | 'unprotect', kind: 'rtp' | 'rtcp', packets: Buffer[]) {
      const args = [
        operation,
        kind,
        `${hex(keys.masterKey)}${hex(keys.masterSalt)}`,
        keys.mki.toString('hex'),
      ];
      const input = packets.map(hex).join('\n');
      return execFileSync(join(folder, 'srtp'), args, { input, encoding: 'utf8' }).trim().split('\n');
    }

    it('agrees on SRTP both ways', () => {
      const context = new SrtpContext(keys);
      const ours = rtp.map((packet) => context.protectRtp(packet));
      const theirs = libsrtp('protect', 'rtp', rtp);
      expect(ours.map(hex)).toEqual(theirs);
      expect(libsrtp('unprotect', 'rtp', ours)).toEqual(rtp.map(hex));
      expect(theirs.map((packet) => context.unprotectRtp(bytes(packet)).packet)).toEqual(rtp);
    });

    it('agrees on SRTCP both ways', () => {
      const context = new SrtpContext(keys);
      const ours = rtcp.map((packet) => context.protectRtcp(packet));
      expect(libsrtp('unprotect', 'rtcp', ours)).toEqual(rtcp.map(hex));
      expect(
        libsrtp('protect', 'rtcp', rtcp).map((packet) => context.unprotectRtcp(bytes(packet)).packet),
      ).toEqual(rtcp);
    });

    // libsrtp lacks RFC 4771, so it vouches for all but the last four octets.
    it("carries the ROC after what is otherwise libsrtp's packet", () => {
      const context = new SrtpContext({ ...keys, carriesRoc: true });
      const expected = libsrtp('protect', 'rtp', rtp).map((packet, at) => `${packet}0000000${rocs[at]}`);
      expect(rtp.map((packet) => hex(context.protectRtp(packet)))).toEqual(expected);
      expect(expected.map((packet) => context.unprotectRtp(bytes(packet)).packet)).toEqual(rtp);
    });
  });
});
