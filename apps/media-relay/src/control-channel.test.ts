import { type MediaControlCommand, mediaRelay } from '@mcx/contracts';
import { encodeMediaControl } from '@mcx/media-control';
import { encodeRtcpReport, SrtpContext } from '@mcx/srtp';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { startBench, testKey } from './testing/bench';

const csk = testKey(1);
const floorRequest = encodeMediaControl({ type: 'floorRequest', fields: { floorIndicator: 0x8000 } }, 7);
const report = encodeRtcpReport({ ssrc: 7, cname: 'ue' });
const stun = Buffer.from('000100002112a442000102030405060708090a0b', 'hex');
const published = [{ kind: 'mediaControl', message: { type: 'floorRequest' }, clear: floorRequest }];

async function inCall() {
  const bench = await startBench();
  const ue = await bench.socket();
  const control = { remote: ue.endpoint, key: csk };
  await bench.configure({ control });
  const toControl = (datagram: Buffer, from = ue) => from.send(datagram, bench.ports.control);
  const command = (message: MediaControlCommand = { type: 'floorIdle', kind: 'normal' }) =>
    bench.bus.request(mediaRelay.send, message);
  return { bench, ue, control, toControl, command, srtp: new SrtpContext(csk) };
}

describe('messages to the UE', () => {
  const text = (value: string) => Buffer.from(value).toString('hex');
  const userA = `1b${text('mcptt-userA-id@mcptt-op.gov')}`;
  const userB = `1b${text('mcptt-userB-id@mcptt-op.gov')}`;
  const session = `011d 03${text('sip:sessionB@cf.mcptt-op.gov')} 00`;

  it.each<[MediaControlCommand, string, string, string]>([
    [
      { type: 'floorGranted', kind: 'emergency', ackRequested: true },
      '91',
      'MCPT',
      '01020080 0e06876543210000 0d021400',
    ],
    [
      { type: 'floorDeny', kind: 'normal' },
      '83',
      'MCPT',
      `02250001${text('Another MCPTT client has permission')}00 0d028400`,
    ],
    [
      { type: 'floorDeny', kind: 'normal', cause: 'otherReason' },
      '83',
      'MCPT',
      `020e00ff${text('other reason')} 0d028400`,
    ],
    [{ type: 'floorIdle', kind: 'broadcast' }, '85', 'MCPT', '08020001 0d024400'],
    [
      { type: 'floorTaken', kind: 'imminentPeril', mayRequest: false },
      '82',
      'MCPT',
      `04${userB}000000 05020000 08020001 0d020c00 0e06987543210000 13010000`,
    ],
    [
      { type: 'floorTakenMultiTalker' },
      '82',
      'MCPT',
      `05020001 08020001 0d028480 0f3902${userA}${userB}00 100a02008765432198754321 1403020000000000`,
    ],
    [
      { type: 'floorRevoke', kind: 'normal' },
      '86',
      'MCPT',
      `02180004${text('Media Burst pre-empted')}0000 0d028400`,
    ],
    [{ type: 'floorQueuePositionInfo', kind: 'normal' }, '89', 'MCPT', '03020100 0d028400'],
    [{ type: 'floorAck', acknowledged: 'floorRelease' }, '8a', 'MCPT', '0a020002 0c020400'],
    [{ type: 'floorReleaseMultiTalker' }, '8f', 'MCPT', `06${userB}000000 0d028480`],
    [
      { type: 'connect', group: 'gr', confirmed: true },
      '90',
      'MCPC',
      `${session} 03026772 00020102 04020001 05${userB}000000`,
    ],
    [{ type: 'disconnect' }, '91', 'MCPC', session],
  ])('codes %o', async (message, first, name, fields) => {
    const { bench, ue, command, srtp } = await inCall();
    await command(message);
    const clear = srtp.unprotectRtcp(await ue.next()).packet!;
    const hex = clear.toString('hex');
    expect([hex.slice(0, 4), hex.slice(8)]).toEqual([
      `${first}cc`,
      `12345678${text(name)}${fields.replaceAll(' ', '')}`,
    ]);
    expect(await bench.take('mediaControl')).toMatchObject({ clear, transit: { direction: 'toUe' } });
  });

  it('counts Floor Idle and Floor Taken apart, and repeats no SRTCP index in later calls', async () => {
    const { bench, ue, control, command, srtp } = await inCall();
    const numbers = [];
    for (const type of ['floorIdle', 'floorTaken', 'floorIdle', 'floorTaken'] as const) {
      await command({ type, kind: 'normal' });
      expect(srtp.unprotectRtcp(await ue.next()).failure).toBeUndefined();
      numbers.push((await bench.take('mediaControl')).message.fields.sequenceNumber);
      await bench.configure({ control: { ...control, key: testKey(2) } });
      await bench.configure({});
      await bench.configure({ control });
    }
    expect(numbers).toEqual([1, 1, 2, 2]);
  });

  it("uses the UE's mc_floor_ssrc, and refuses to send without a stream", async () => {
    const { bench, ue, control, command } = await inCall();
    await bench.configure({ control: { ...control, ssrc: 42 } });
    await command();
    expect((await ue.next()).readUInt32BE(4)).toBe(42);
    await bench.configure({});
    await expect(command()).rejects.toThrow('the stream is not configured');
  });

  it('refuses a master key that comes again with another MKI', async () => {
    const { bench, control } = await inCall();
    const key = { ...csk, mki: Buffer.alloc(4) };
    await expect(bench.configure({ control: { ...control, key } })).rejects.toThrow(
      'in use with other parameters',
    );
  });

  it('follows a NAT opener, until an authentic packet says otherwise', async () => {
    const { bench, control, toControl, command, srtp } = await inCall();
    const [opener, authentic] = [await bench.socket(), await bench.socket()];
    const destination = async () => (
      await command(),
      (await bench.take('mediaControl', ({ transit }) => transit.direction === 'toUe')).transit.destination
    );
    await toControl(Buffer.alloc(0), opener);
    expect(await destination()).toEqual(opener.endpoint);
    await toControl(srtp.protectRtcp(report), authentic);
    await toControl(stun, opener);
    await bench.configure({ control });
    expect(await destination()).toEqual(authentic.endpoint);

    // A name is never resolved, so this remote gets nothing but a line in the capture.
    const remote = { address: 'ue.invalid', port: opener.endpoint.port };
    await bench.configure({ control: { ...control, remote } });
    await toControl(stun, opener);
    expect(await destination()).toEqual(remote);
  });
});

describe('datagrams from the UE', () => {
  it('publishes each message of a compound packet', async () => {
    const { toControl, srtp } = await inCall();
    const events = await toControl(srtp.protectRtcp(Buffer.concat([report, floorRequest, floorRequest])));
    expect(events).toMatchObject([
      { kind: 'mediaControl' },
      { message: { fields: { floorIndicator: 0x8000 } } },
    ]);
  });

  it('makes no event of reports and NAT openers', async () => {
    const { toControl, srtp } = await inCall();
    const harmless = [
      report,
      report.subarray(0, 8),
      srtp.protectRtcp(report),
      stun,
      Buffer.alloc(0),
      Buffer.alloc(20),
      Buffer.from('hello'),
    ];
    for (const datagram of harmless) expect(await toControl(datagram)).toEqual([]);
  });

  const overrun = Buffer.from(floorRequest).fill(9, 13, 14);
  it.each([
    [
      'a wrong MKI',
      new SrtpContext(testKey(2)).protectRtcp(floorRequest),
      'srtcp',
      'the MKI is 0x02020202',
      36,
    ],
    [
      'a wrong key',
      new SrtpContext({ ...testKey(2), mki: csk.mki }).protectRtcp(floorRequest),
      'srtcp',
      'tag does not verify',
      16,
    ],
    ['a clear message', floorRequest, 'srtcp', 'Floor Request is plain RTCP', 0],
    [
      'a clear message after a report',
      Buffer.concat([report, floorRequest]),
      'srtcp',
      'plain RTCP',
      report.length,
    ],
    ['a field that overruns', new SrtpContext(csk).protectRtcp(overrun), 'rtcp', 'Floor Indicator', 14],
  ])('reports %s', async (_, datagram, protocol, reason, offset) => {
    const { toControl } = await inCall();
    const defect = { reason: expect.stringContaining(reason), offset };
    expect(await toControl(datagram)).toMatchObject([{ kind: 'malformed', protocol, defect }]);
  });

  it('drops a replay, until the stream is stopped or moved', async () => {
    const { bench, control, toControl, srtp } = await inCall();
    const datagram = srtp.protectRtcp(floorRequest);
    expect(await toControl(datagram)).toMatchObject(published);
    await bench.configure({ control });
    expect(await toControl(datagram)).toEqual([]);
    await bench.configure({});
    await bench.configure({ control });
    expect(await toControl(datagram)).toMatchObject(published);
    await bench.configure({ control: { ...control, remote: (await bench.socket()).endpoint } });
    expect(await toControl(datagram)).toMatchObject(published);
  });

  it('publishes nothing for a stopped stream but what the last key opens', async () => {
    const { bench, toControl, srtp } = await inCall();
    await bench.configure({});
    expect(await toControl(floorRequest)).toEqual([]);
    expect(await toControl(srtp.protectRtcp(overrun))).toEqual([]);
    expect(await toControl(srtp.protectRtcp(floorRequest))).toMatchObject(published);
  });

  it('never breaks down on any port, whatever is sent in clear or protected', async () => {
    const { bench, ue, control, srtp } = await inCall();
    await bench.configure({
      control,
      audio: { remote: ue.endpoint, payloadType: 99, key: csk, rtcpKey: csk },
    });
    const heads = fc.constantFrom(Buffer.alloc(0), floorRequest.subarray(0, 12), report.subarray(0, 8));
    for (const [head, tail] of fc.sample(fc.tuple(heads, fc.uint8Array({ maxLength: 40 })), {
      seed: 1,
      numRuns: 60,
    })) {
      const bytes = Buffer.concat([head, tail]);
      for (const port of Object.values(bench.ports)) {
        await ue.send(bytes, port);
        if (head.length > 0) await ue.send(srtp.protectRtcp(bytes), port);
      }
    }
    expect(bench.events.filter(({ kind }) => kind === 'breakdown')).toEqual([]);
  });
});
