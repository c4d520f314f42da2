import { connectNats, readSettings } from '@mcx/service-kit';
import { expect, it, onTestFinished } from 'vitest';
import { bench, expectHeard, idOf, startLiveRig } from '../support/live-rig';
import { natsServer, startNats } from '../support/nats';
import { describeWith } from '../support/prerequisites';

describeWith([natsServer], 'a live network over NATS', () => {
  it('carries calls between benches that three replicas of each function share out', async () => {
    const nats = await startNats();
    const settings = readSettings({ MCX_NATS_URL: nats.url });
    const brokers = await Promise.all(['one', 'two', 'three'].map((name) => connectNats(settings, name)));
    onTestFinished(async () => {
      await Promise.all(brokers.map((broker) => broker.close()));
      await nats.stop();
    });
    const rig = await startLiveRig(
      [bench('ann'), bench('bob'), bench('chief', { live: { priority: 10 } })],
      {},
      brokers,
    );
    const [ann, bob, chief] = await Promise.all([rig.client('ann'), rig.client('bob'), rig.client('chief')]);

    await ann.callsGroup();
    await expectHeard(ann, bob, chief);
    await chief.does('pressPtt');
    await expectHeard(chief, ann, bob);
    await Promise.all([ann.does('hangUp'), bob.does('hangUp')]);
    await chief.sees({ check: 'callReleased' });

    await chief.calls(idOf('bob'));
    await expectHeard(chief, bob);
    expect(rig.findings).toEqual([]);
  });
});
