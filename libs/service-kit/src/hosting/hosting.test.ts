import { resolveConfig } from '@mcx/parameters';
import { expect, it, onTestFinished } from 'vitest';
import { isLoopback } from './access';
import { Metrics } from './metrics';
import { Placement } from './placement';
import { startProbes } from './probes';
import { readSettings } from './settings';

it.each([
  [{ MCX_PORT_RANGE: '20001-20100' }, 'MCX_PORT_RANGE: must run from an even port'],
  [{ MCX_BIND_ADDRESS: 'lab.example' }, 'MCX_BIND_ADDRESS: must be an IPv4 or IPv6 address'],
  [{ MCX_DRAIN_SECONDS: 'soon' }, 'MCX_DRAIN_SECONDS: must be a number of seconds'],
  [{ MCX_BIND_ADDRESS: '0.0.0.0', MCX_ADVERTISE_ADDRESS: '' }, 'set MCX_ADVERTISE_ADDRESS'],
])('refuses %j', (env, reason) => expect(() => new Placement(readSettings(env))).toThrow(reason));

it('knows loopback addresses', () => {
  const addresses = ['127.0.0.1', '127.8.0.1', '::1', '0.0.0.0', '::', '192.0.2.1'];
  expect(addresses.filter(isLoopback)).toEqual(addresses.slice(0, 3));
});

it("puts a process's own addresses before those of the configuration", () => {
  const placement = new Placement(
    readSettings({ MCX_BIND_ADDRESS: '::', MCX_ADVERTISE_ADDRESS: '192.0.2.1' }),
  );
  expect(placement.applyTo(resolveConfig()).network).toMatchObject({ bind: '::', advertise: '192.0.2.1' });
});

it('hands out every port of the range, and then says that it is used up', async () => {
  const placement = new Placement(readSettings({ MCX_PORT_RANGE: '100-103' }));
  const taken = new Set([101]);
  const open = async (port: number) => {
    if (taken.has(port)) throw Object.assign(new Error(), { code: 'EADDRINUSE' });
    return (taken.add(port), port);
  };
  const ports = await Promise.all([0, 0, 0, 5060].map((port) => placement.listen(port, open)));
  expect(ports.sort()).toEqual([100, 102, 103, 5060]);
  await expect(placement.listen(0, open)).rejects.toThrow('every port of MCX_PORT_RANGE (100-103) is in use');
});

it('gives metrics only for the token, and probes to all', async () => {
  const settings = readSettings({ MCX_METRICS_TOKEN: 'sesame' });
  const probes = await startProbes(settings, await Metrics.start('kms'), () => 'starting');
  onTestFinished(() => probes.close());
  const status = async (path: string, token = 'barley') =>
    (await fetch(`http://127.0.0.1:${probes.port}${path}`, { headers: { Authorization: `Bearer ${token}` } }))
      .status;
  const statuses = [status('/metrics'), status('/metrics', 'sesame'), status('/healthz'), status('/readyz')];
  expect(await Promise.all(statuses)).toEqual([401, 200, 200, 503]);
});
