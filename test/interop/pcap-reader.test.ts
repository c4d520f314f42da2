import { execFileSync } from 'node:child_process';
import { createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { decodeRtcpDatagram, looksLikeRtcp } from '@mcx/media-control';
import { type CapturedPacket, type CaptureEvent, CaptureReader } from '@mcx/pcap';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { describeWith, shared, sharedPath, tool } from '../support/prerequisites';
import { tshark } from '../support/tshark';

const CALLS = 'wire/mcop/calls.pcap';

async function read(file: string) {
  const reader = new CaptureReader();
  const events: CaptureEvent[] = [];
  for await (const chunk of createReadStream(file, { highWaterMark: 1000 }))
    events.push(...reader.push(chunk));
  return [...events, ...reader.end()];
}

describeWith([sharedPath(CALLS), tool('tshark'), tool('editcap')], 'a capture of the MCOP client', () => {
  let folder: string;
  let expected: CapturedPacket[];

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'mcx-pcap-'));
    const fields = [
      'frame.time_epoch',
      'ip.src',
      'ip.dst',
      'udp.srcport',
      'udp.dstport',
      'udp.payload',
    ] as const;
    expected = tshark(shared(CALLS), { fields }).map((row) => ({
      kind: 'packet',
      frame: row.frame,
      timeUs: Number(row['frame.time_epoch'][0].replace('.', '').slice(0, -3)),
      transport: 'udp',
      source: { address: row['ip.src'][0], port: Number(row['udp.srcport']) },
      destination: { address: row['ip.dst'][0], port: Number(row['udp.dstport']) },
      payload: Buffer.from(row['udp.payload'][0], 'hex'),
    }));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  /** The capture after one pass of editcap for each set of options. */
  const converted = (...passes: string[]) =>
    passes.reduce((input, options, at) => {
      const output = join(folder, `pass-${at}`);
      execFileSync('editcap', [...options.split(' '), input, output]);
      return output;
    }, shared(CALLS));

  it.each([
    ['as recorded', []],
    ['as nanosecond pcap', ['-F nsecpcap']],
    ['as pcapng', ['-F pcapng']],
    ['as nanosecond pcapng', ['-F nsecpcap', '-F pcapng']],
    ['as raw IP', ['-F pcap -L -C 14 -T rawip']],
  ])('reads as in tshark, %s', async (_name, passes) => {
    expect(expected).toHaveLength(89);
    expect(await read(converted(...passes))).toEqual(expected);
  });

  it('reports each frame that a snap length cut, and reads the others', async () => {
    const kinds = expected.map(({ payload }) => (42 + payload.length > 200 ? 'problem' : 'packet'));
    expect((await read(converted('-s 200'))).map(({ kind }) => kind)).toEqual(kinds);
  });

  it('holds RTCP that splits into the packets that tshark sees', () => {
    const ours = expected
      .filter(({ payload }) => looksLikeRtcp(payload))
      .map(({ frame, payload }) => {
        const { messages, otherPackets } = decodeRtcpDatagram(payload);
        return {
          frame,
          'rtcp.pt': [...otherPackets.map(({ packetType }) => `${packetType}`), ...messages.map(() => '204')],
        };
      });
    expect(ours).toEqual(tshark(shared(CALLS), { filter: 'rtcp', fields: ['rtcp.pt'] }));
  });
});
