import { randomInt } from 'node:crypto';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { connectNats, readSettings } from '@mcx/service-kit';
import { RemoteLab } from '@mcx/test-controller';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { readPackets } from '../support/captures';
import { startSeparateUe } from '../support/external-ue';
import { jaegerAt } from '../support/jaeger';
import { eventually, resultsOf } from '../support/lab';
import { mcx, scratch, scratchFile } from '../support/mcx';
import { describeWith, goTool } from '../support/prerequisites';
import { exampleValues, helmTool, type Release, render } from './chart';
import { buildImageFiles } from './chart-image';
import { stage } from './chart-stage';

const subnet = `127.${randomInt(100, 250)}.${randomInt(250)}`;
const [east, west, device] = [201, 202, 210].map((host) => `${subnet}.${host}`);

/** The example, at loopback addresses, with benches that the reference UE can stand at. */
function values() {
  const { sites, config, networkPolicy } = exampleValues('lab');
  const parameters = {
    px_MCX_TrK: 'a1'.repeat(32),
    px_MCX_TrK_ID: 'a1a1a1a1',
    px_MCX_InK: 'b2'.repeat(32),
    px_MCX_InK_ID: 'b2b2b2b2',
  };
  const ue = { control: 'http', http: { url: `http://${device}:15090` } };
  return {
    networkPolicy,
    config: { ...config, parameters, limits: { step: 60, waitScale: 0.02 } },
    sites: [
      { ...sites[0], address: east },
      { ...sites[1], address: west, benches: [{ name: 'spare' }, { name: 'vehicle', ue }] },
    ],
    // A loaded machine must lose no spans.
    defaults: { env: [{ name: 'OTEL_EXPORTER_OTLP_TIMEOUT', value: '60000' }] },
    services: { 'media-relay': { replicas: 2 } },
  };
}

describeWith(
  [helmTool, goTool('nats-server'), goTool('jaeger')],
  "the chart's workloads as local processes",
  () => {
    let release: Release;
    let cluster: ReturnType<typeof stage>;
    let pods: ReturnType<typeof cluster.start>[];
    let secrets: Record<string, string>;
    let lab: RemoteLab;
    const podNamed = (name: string) => pods.find(({ pod }) => pod.name === `lab-mcx-${name}`)!;

    const trafficOf = async (runId: string) =>
      readPackets(scratchFile('capture', await lab.file(runId, '6.1.1.1.MCPTT/capture.pcapng')));

    async function untilReady({ pod, get, finished }: (typeof pods)[number]) {
      let end: { output: string } | undefined;
      void finished.then((outcome) => (end = outcome));
      await eventually(
        async () =>
          end ?? expect((await get(pod.container.readinessProbe.httpGet)).status, pod.name).toBe(200),
      );
      if (end) throw new Error(`${pod.name} ended:\n${end.output}`);
    }

    beforeAll(async () => {
      release = await render(values());
      secrets = release.contentOf('Secret', 'lab-mcx-secrets');
      cluster = stage(release, await buildImageFiles(), subnet);
      // All at once and in no order, as in a cluster.
      pods = cluster.replicas.filter(({ pod }) => pod.workload.kind !== 'Pod').map(cluster.start);
      await Promise.all(pods.map(untilReady));
      lab = await RemoteLab.at(cluster.endpointOf('lab-mcx-api', 50051), { token: secrets['api-token'] });
    });

    afterAll(async () => {
      lab?.close();
      await cluster?.stop();
    });

    it('answer their probes, and give metrics for the token', async () => {
      const metrics = { port: 'probes', path: '/metrics' };
      for (const { pod, get } of pods) {
        for (const { httpGet } of [pod.container.startupProbe, pod.container.livenessProbe])
          expect((await get(httpGet)).status, pod.name).toBe(200);
        if (!pod.labels['mcx-testbed/service']) continue;
        const headers = { authorization: `Bearer ${secrets['metrics-token']}` };
        expect(await (await get(metrics, { headers })).text(), pod.name).toContain(
          'process_cpu_seconds_total',
        );
      }
    });

    it("pass `helm test`, whose trace reaches the chart's Jaeger", async () => {
      const test = cluster.replicas.find(
        ({ pod }) => pod.workload.metadata.annotations?.['helm.sh/hook'] === 'test',
      )!;
      const { code, output } = await cluster.start(test).finished;
      expect([code, output]).toEqual([0, expect.stringContaining('5.1.MCPTT')]);
      const jaeger = jaegerAt(`http://${cluster.endpointOf('lab-mcx-jaeger', 16686)}`);
      await eventually(async () =>
        expect(await jaeger.search({ 'mcx.case': '5.1.MCPTT', 'mcx.verdict': 'pass' })).toHaveLength(1),
      );
    });

    it("run the reference UE from the controller's address, and keep it off the sites", async () => {
      const { id } = await lab.start({ selectors: ['6.1.1.1.MCPTT'] });
      const { cases } = await resultsOf(lab, id);
      expect(cases).toMatchObject([{ verdict: 'pass' }]);
      const hosts = new Set(
        (await trafficOf(id)).flatMap(({ source, destination }) => [source.address, destination.address]),
      );
      expect(hosts).toContain(podNamed('test-controller').address);
      expect([east, west, '127.0.0.1'].filter((address) => hosts.has(address))).toEqual([]);
    });

    it("serve a device at its site's address, on the ports of the site's Service, under the Secret's CA", async () => {
      const [cwd, { local }] = [scratch(), podNamed('test-controller')];
      cpSync(local('/etc/mcx/config'), cwd, { recursive: true });
      const init = await mcx(['init'], { cwd, env: { MCX_STATE_DIR: local('/etc/mcx/state') } });
      expect(init.code, init.stderr).toBe(0);
      const file = readdirSync(cwd, { recursive: true, encoding: 'utf8' }).find((name) =>
        /vehicle.*json$/.test(name),
      )!;
      const ue = await startSeparateUe(join(cwd, file), [
        '--address',
        device,
        '--listen',
        device,
        '--http-port',
        '15090',
      ]);
      onTestFinished(async () => void (await ue.stop()));

      const { id } = await lab.start({ selectors: ['6.1.1.1.MCPTT'], bench: 'vehicle' });
      expect((await resultsOf(lab, id)).cases).toMatchObject([{ verdict: 'pass' }]);
      const offered = release
        .named('Service', 'lab-mcx-site-west')
        .spec.ports.map(
          ({ protocol, port }: { protocol: string; port: number }) =>
            `${protocol.toLowerCase()} ${west}:${port}`,
        );
      const used = (await trafficOf(id)).map(({ transport, source, destination }) => {
        const { address, port } = source.address === device ? destination : source;
        return `${transport} ${address}:${port}`;
      });
      expect(used).toEqual(
        expect.arrayContaining([`tcp ${west}:15453`, expect.stringMatching(/^udp .*:201\d\d$/)]),
      );
      expect(used.filter((endpoint) => !offered.includes(endpoint))).toEqual([]);
      expect((await lab.caCertificate()).trim()).toBe(secrets['ca.crt'].trim());
    });

    it("serve the console on the API's Service", async () => {
      const page = await fetch(`http://${cluster.endpointOf('lab-mcx-api', 8080)}/`);
      expect([page.status, await page.text()]).toEqual([200, expect.stringContaining('<script')]);
    });

    it('refuse whoever lacks the API token or the NATS password', async () => {
      const stranger = await RemoteLab.at(cluster.endpointOf('lab-mcx-api', 50051));
      onTestFinished(() => stranger.close());
      await expect(stranger.benches()).rejects.toMatchObject({ code: 'unauthenticated' });
      const settings = readSettings({ MCX_NATS_URL: cluster.endpointOf('lab-mcx-nats', 4222) });
      await expect(connectNats(settings, 'stranger')).rejects.toThrow('refuses the credentials');
    });

    it("drain and end at Kubernetes' signal", async () => {
      for (const name of ['test-controller', 'west-sip-core'])
        expect(await podNamed(name).kill('SIGTERM')).toMatchObject({ code: 0 });
    });
  },
);
