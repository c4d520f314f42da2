import { mediaRelay } from '@mcx/contracts';
import { decodeRtcpDatagram, encodeMediaControl } from '@mcx/media-control';
import { SrtpContext } from '@mcx/srtp';
import { describe, expect, it } from 'vitest';
import { startBench, testKey } from './testing/bench';

const release = encodeMediaControl({ type: 'floorRelease', fields: {} }, 7);
const rtp = Buffer.from('8061000100000000000000070102', 'hex');
const idle = { type: 'floorIdle', kind: 'normal' } as const;
const typeOf = (packet?: Buffer) => packet && decodeRtcpDatagram(packet).messages[0]?.type;
/** No packet comes from it, and none can be sent to it. */
const behindNat = { address: 'private.invalid', port: 4000 };

describe('with SRTP waived', () => {
  it('takes and sends plain floor control, and loops plain speech', async () => {
    const bench = await startBench();
    const [floor, speech] = [await bench.socket(), await bench.socket()];
    const plain = { negotiated: true };
    await bench.configure({
      control: { remote: floor.endpoint, plain },
      audio: { remote: speech.endpoint, payloadType: 97, plain },
    });
    await bench.bus.request(mediaRelay.send, idle);
    expect(typeOf(await floor.next())).toBe('floorIdle');
    expect(await floor.send(release, bench.ports.control)).toMatchObject([
      { message: { type: 'floorRelease' } },
    ]);
    expect(await floor.send(release.subarray(0, 8), bench.ports.control)).toMatchObject([
      { kind: 'malformed' },
    ]);
    expect(await speech.send(rtp, bench.ports.audio)).toMatchObject([{ kind: 'voice', speech: true }]);
    expect((await speech.next()).toString('hex')).toBe('8061000100000000987543210102');
  });

  it('answers in the form that the UE uses, and never goes back from SRTP', async () => {
    const bench = await startBench();
    const ue = await bench.socket();
    const key = testKey(1);
    const context = new SrtpContext(key);
    const answer = async () => (await bench.bus.request(mediaRelay.send, idle), ue.next());
    await bench.configure({ control: { remote: ue.endpoint, key, plain: { negotiated: false } } });
    expect(typeOf(context.unprotectRtcp(await answer()).packet)).toBe('floorIdle');

    await ue.send(release, bench.ports.control);
    expect(typeOf(await answer())).toBe('floorIdle');

    await ue.send(context.protectRtcp(release), bench.ports.control);
    expect(await ue.send(release, bench.ports.control)).toMatchObject([{ kind: 'malformed' }]);
    expect(typeOf(context.unprotectRtcp(await answer()).packet)).toBe('floorIdle');
  });

  it.each([
    ['127.0.0.1', true],
    ['127.0.0.2', false],
  ])(
    'follows a plain packet only to the host that SIP comes from: %s',
    async (signallingAddress, followed) => {
      const bench = await startBench();
      const ue = await bench.socket();
      await bench.configure({
        control: { remote: behindNat, plain: { negotiated: true, signallingAddress } },
      });
      await ue.send(release, bench.ports.control);
      await bench.bus.request(mediaRelay.send, idle);
      const { transit } = await bench.take('mediaControl', (event) => event.transit.direction === 'toUe');
      expect(transit.destination).toEqual(followed ? ue.endpoint : behindNat);
    },
  );
});

it('follows protected media through a NAT only once a packet authenticates', async () => {
  const bench = await startBench();
  const ue = await bench.socket();
  const destination = async () => {
    await bench.bus.request(mediaRelay.send, idle);
    return (await bench.take('mediaControl', ({ transit }) => transit.direction === 'toUe')).transit
      .destination;
  };
  await bench.configure({ control: { remote: behindNat, key: testKey(1) } });
  for (const datagram of [Buffer.alloc(0), release, new SrtpContext(testKey(2)).protectRtcp(release)])
    await ue.send(datagram, bench.ports.control);
  expect(await destination()).toEqual(behindNat);
  await ue.send(new SrtpContext(testKey(1)).protectRtcp(release), bench.ports.control);
  expect(await destination()).toEqual(ue.endpoint);
});
