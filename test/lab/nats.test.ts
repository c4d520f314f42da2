import { randomBytes } from 'node:crypto';
import { connectNats, type NatsBroker, NoResponders, readSettings } from '@mcx/service-kit';
import { JetStreamLeases, JetStreamShelf } from '@mcx/test-controller';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { natsServer, startNats } from '../support/nats';
import { describeWith } from '../support/prerequisites';

describeWith([natsServer], 'over NATS', () => {
  const large = randomBytes(2.5 * 2 ** 20);
  let nats: Awaited<ReturnType<typeof startNats>>;
  let [one, other]: NatsBroker[] = [];
  beforeAll(async () => {
    nats = await startNats('--auth', 'sesame');
    const settings = readSettings({ MCX_NATS_URL: nats.url, MCX_NATS_TOKEN: 'sesame' });
    [one, other] = await Promise.all(['one', 'other'].map((name) => connectNats(settings, name)));
  });
  afterAll(async () => {
    await Promise.all([one?.close(), other?.close()]);
    await nats?.stop();
  });

  it('carries a request and a reply beyond the payload limit', async () => {
    await expect(one.request('mirror', large, {}, 60_000)).rejects.toBeInstanceOf(NoResponders);
    other.subscribe('mirror', ({ data, respond }) => respond?.(Buffer.from(data).reverse()));
    await other.flush();
    expect(
      Buffer.from(await one.request('mirror', large, {}, 60_000))
        .reverse()
        .equals(large),
    ).toBe(true);
  });

  it('stores, replaces and removes a file beyond the payload limit', async () => {
    const [writer, reader] = [new JetStreamShelf(one), new JetStreamShelf(other)];
    const stored = () => one.jetStream.bucket('runs').keys('>');
    await writer.put('results/a/5.1 *>/capture.pcapng', Buffer.from(large).reverse());
    const { length } = await stored();
    await writer.put('results/a/5.1 *>/capture.pcapng', large);
    expect(await stored()).toHaveLength(length);
    expect(await reader.list('results/a')).toEqual(['5.1 *>/capture.pcapng']);
    expect((await reader.get('results/a/5.1 *>/capture.pcapng'))?.equals(large)).toBe(true);
    await writer.remove('results/a');
    expect(await stored()).toEqual([]);
  });

  it('gives a lease to one of those who ask at once, and then to the next', async () => {
    const [first, second] = [new JetStreamLeases(one), new JetStreamLeases(other)];
    const leases = await Promise.all(
      [first, second, first, second].map((each) => each.acquire('bench.a', 'x')),
    );
    const [winner, ...more] = leases.filter((lease) => lease !== undefined);
    expect([more, await second.purposeOf('bench.a')]).toEqual([[], 'x']);
    await winner.release();
    const next = await second.acquire('bench.a', 'y');
    await winner.release();
    expect(await first.purposeOf('bench.a')).toBe('y');
    await next?.release();
  });
});
