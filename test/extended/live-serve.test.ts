import { join } from 'node:path';
import { DEVICE_PORTS, readProvisioning } from '@mcx/parameters';
import { expect, it, onTestFinished } from 'vitest';
import { initialise, reservePorts } from '../support/external-ue';
import { bench, expectHeard, liveClient } from '../support/live-rig';
import { start } from '../support/mcx';

it('mcx serve carries a group call with pre-emption, and shows a mistake without stopping its client', async () => {
  const benches = [];
  for (const [name, priority] of Object.entries({ ann: 3, bob: 3, chief: 10 })) {
    const [sipPort, ...ports] = await reservePorts();
    const parameters = Object.fromEntries(Object.keys(DEVICE_PORTS).map((key) => [key, ports.shift()]));
    benches.push(bench(name, { network: { sipPort }, parameters, live: { priority } }));
  }
  const { cwd, config } = await initialise({
    benches,
    'ue.control': 'manual',
    'api.port': 0,
    'api.consolePort': 0,
  });
  const serve = start('mcx', ['serve', '--config', config], { cwd });
  onTestFinished(() => void serve.child.kill('SIGKILL'));
  await serve.prints(/^ready/m);

  const device = (name: string) => readProvisioning(join(cwd, name, 'device.json'));
  const ann = liveClient(await device('ann'), { faults: ['no-accept-contact'] });
  const [bob, chief] = [liveClient(await device('bob')), liveClient(await device('chief'))];
  await Promise.all([ann, bob, chief].map((client) => client.switchOn()));
  await ann.callsGroup();
  await expectHeard(ann, bob, chief);
  await serve.prints(/ann +INVITE\n +Accept-Contact/);

  await chief.does('pressPtt');
  await ann.sees({ check: 'floorRevoked' });
  await expectHeard(chief, ann, bob);

  serve.child.kill('SIGINT');
  await Promise.all([ann, bob, chief].map((client) => client.sees({ check: 'callReleased' })));
  expect((await serve.finished).code).toBe(0);
});
