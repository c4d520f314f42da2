import { Ssrc } from '@mcx/contracts';
import { decodeRtp, encodeRtcpReport, encodeRtp, type RtpPacket, SrtpContext } from '@mcx/srtp';
import { describe, expect, it } from 'vitest';
import { startBench, testKey } from './testing/bench';

const [gmk, csk] = [testKey(3, true), testKey(1)];

const speech = (sequenceNumber: number, changes: Partial<RtpPacket> = {}): RtpPacket => ({
  payloadType: 99,
  marker: false,
  sequenceNumber,
  timestamp: 320,
  ssrc: Ssrc.userA,
  payload: Buffer.from('speech'),
  ...changes,
});

async function inCall() {
  const bench = await startBench();
  const ue = await bench.socket();
  const audio = { remote: ue.endpoint, payloadType: 99, key: gmk, rtcpKey: csk };
  await bench.configure({ audio });
  const ear = new SrtpContext(gmk);
  const toAudio = (datagram: Buffer) => ue.send(datagram, bench.ports.audio);
  const heard = async () => decodeRtp(ear.unprotectRtp(await ue.next()).packet!);
  return { bench, audio, toAudio, heard };
}

describe('the audio loopback', () => {
  it("has an even port, and returns RTP with user B's SSRC across a rollover", async () => {
    const { bench, toAudio, heard } = await inCall();
    const mouth = new SrtpContext(gmk);
    expect(bench.ports.audio.port % 2).toBe(0);
    for (const packet of [speech(65535), speech(0), speech(1, { csrcs: [5] })]) {
      expect(await toAudio(mouth.protectRtp(encodeRtp(packet)))).toMatchObject([
        { kind: 'voice', speech: true },
      ]);
      expect(await heard()).toEqual({ ...packet, ssrc: Ssrc.userB });
    }
  });

  it('repeats no index when a new source or a new call numbers its packets afresh', async () => {
    const { bench, audio, toAudio, heard } = await inCall();
    const first = (ssrc: number) => new SrtpContext(gmk).protectRtp(encodeRtp(speech(10, { ssrc })));
    await toAudio(first(1));
    expect(await toAudio(first(1))).toEqual([]);
    await toAudio(first(2));
    await bench.configure({});
    expect(await toAudio(first(3))).toEqual([]);
    await bench.configure({ audio });
    await toAudio(first(1));
    expect([await heard(), await heard(), await heard()].map((packet) => packet.sequenceNumber)).toEqual([
      10, 11, 12,
    ]);
  });

  it('tells keep-alives from speech, and reports speech that is not protected', async () => {
    const { toAudio } = await inCall();
    const keepAlive = encodeRtp(speech(1, { payloadType: 20, payload: Buffer.alloc(0) }));
    for (const datagram of [keepAlive, new SrtpContext(gmk).protectRtp(keepAlive)]) {
      expect(await toAudio(datagram)).toMatchObject([{ kind: 'voice', speech: false }]);
    }
    expect(await toAudio(Buffer.of(1))).toEqual([]);
    expect(await toAudio(encodeRtp(speech(2, { payload: Buffer.alloc(33, 1) })))).toMatchObject([
      { kind: 'malformed', protocol: 'srtp', defect: { reason: expect.stringContaining('MKI'), offset: 33 } },
    ]);
  });

  it('returns RTCP on the next port under its own key, to where it came from', async () => {
    const { bench } = await inCall();
    const ue = await bench.socket();
    const srtp = new SrtpContext(csk);
    const report = encodeRtcpReport({ ssrc: Ssrc.userA, cname: 'ue' });
    expect(await ue.send(srtp.protectRtcp(report), bench.ports.rtcp)).toEqual([]);
    const looped = srtp.unprotectRtcp(await ue.next()).packet!;
    expect([looped.readUInt32BE(4), looped.subarray(8)]).toEqual([Ssrc.userB, report.subarray(8)]);
    expect(await ue.send(new SrtpContext(gmk).protectRtcp(report), bench.ports.rtcp)).toMatchObject([
      { kind: 'malformed', protocol: 'srtcp' },
    ]);
  });
});
