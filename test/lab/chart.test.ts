import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { functionNames } from '@mcx/contracts';
import { beforeAll, expect, it, onTestFinished } from 'vitest';
import { parse } from 'yaml';
import { describeWith, goTool, repositoryRoot } from '../support/prerequisites';
import { exampleValues, helm, helmTool, type Manifest, portOf, type Release, render, selects } from './chart';
import { startSecretStore } from './chart-api-server';

const validator = goTool('check-manifests');
const validate = (input: string) => spawnSync(validator.path, { input, encoding: 'utf8' });
const read = (file: string) => parse(readFileSync(join(repositoryRoot, file), 'utf8'));

const lab = exampleValues('lab');
const withSite = (change: object) => ({ ...lab, sites: [{ ...lab.sites[0], ...change }, lab.sites[1]] });
const variants = {
  plain: {},
  lab,
  external: exampleValues('external'),
  bare: {
    ...withSite({ address: '2001:db8::1' }),
    jaeger: { enabled: false },
    networkPolicy: { enabled: false },
  },
};

describeWith([helmTool, validator], 'the chart', () => {
  const releases = {} as Record<keyof typeof variants, Release>;
  beforeAll(async () => {
    for (const [name, values] of Object.entries(variants))
      releases[name as keyof typeof variants] = await render(values, [
        name === 'bare' ? 'x'.repeat(53) : 'lab',
      ]);
  });

  it.each(['lab', 'external'] as const)('lints with the values "%s"', async (name) => {
    const { failed, stdout } = await helm(['lint', '--strict'], variants[name]);
    expect(failed, stdout).toBe(false);
  });

  it("renders what Kubernetes' types accept, and each name once", () => {
    for (const { text, manifests } of Object.values(releases)) {
      expect(validate(text)).toMatchObject({
        status: 0,
        stdout: `${manifests.length} checked\n`,
        stderr: '',
      });
      expect(new Set(manifests.map(({ kind, metadata }) => `${kind} ${metadata.name}`)).size).toBe(
        manifests.length,
      );
    }
  });

  it.each([
    ['readOnlyRootFilesystem', 'readOnlyRootFileSystem', 'unknown field'],
    ['replicas: 1', 'replicas: one', 'cannot unmarshal'],
    ['name: probes, containerPort: 19100', 'name: probes', 'containerPort: Required'],
    ['name: lab-mcx-api', 'name: lab.api', 'DNS-1035'],
    ['apps/v1', 'apps/v9', 'no kind'],
  ])('would be refused if "%s" were "%s"', (right, wrong, reason) => {
    const { status, stderr } = validate(releases.plain.text.replace(right, wrong));
    expect([status, stderr]).toEqual([1, expect.stringContaining(reason)]);
  });

  it('has a Deployment for the controller and each function, and none for what is external', () => {
    const names = (release: Release) =>
      release.ofKind('Deployment', 'StatefulSet').map(({ metadata }) => metadata.name.slice(8));
    const own = ['test-controller', ...functionNames];
    expect(names(releases.plain).sort()).toEqual([...own, 'jaeger', 'nats'].sort());
    expect(names(releases.external).sort()).toEqual(own.sort());
  });

  it('confines every container, and lets no two workloads claim a pod', () => {
    for (const { pods } of Object.values(releases))
      for (const pod of pods) {
        expect(pod.spec).toMatchObject({
          automountServiceAccountToken: false,
          securityContext: { runAsNonRoot: true },
        });
        expect(pod.container).toMatchObject({
          securityContext: { readOnlyRootFilesystem: true, allowPrivilegeEscalation: false },
          resources: { requests: { cpu: expect.any(String) }, limits: { memory: expect.any(String) } },
        });
        const owners = pods.filter(
          ({ workload }) => workload.spec.selector && selects(workload.spec.selector, pod),
        );
        expect(owners.map(({ name }) => name)).toEqual(pod.workload.kind === 'Pod' ? [] : [pod.name]);
      }
  });

  it("leads each port of a Service to one workload's pods", () => {
    for (const { ofKind, pods } of Object.values(releases))
      for (const { spec } of ofKind('Service'))
        for (const { targetPort } of spec.ports) {
          const targets = pods.filter(
            (pod) => selects({ matchLabels: spec.selector }, pod) && portOf(pod, targetPort),
          );
          expect(targets, targetPort).toHaveLength(1);
        }
  });

  it.each([
    ['kms', 'nats', 'client', true],
    ['west-sip-core', 'jaeger', 'otlp', true],
    ['test', 'test-controller', 'grpc', true],
    ['test-controller', 'media-relay', 'any', true],
    ['media-relay', 'test-controller', 'any', true],
    ['test', 'nats', 'client', false],
    ['kms', 'nats', 'probes', false],
    ['kms', 'jaeger', 'query', false],
    ['kms', 'sip-core', 'any', false],
  ])('lets %s reach %s on port "%s": %s', (source, target, port, allowed) => {
    const { pods, ofKind } = releases.lab;
    const [from, to] = [source, target].map((name) => pods.find((pod) => pod.name === `lab-mcx-${name}`)!);
    const policies = ofKind('NetworkPolicy').filter(({ spec }) => selects(spec.podSelector, to));
    const admits = (rule: Manifest) =>
      (rule.from?.some(({ podSelector }: Manifest) => podSelector && selects(podSelector, from)) ?? true) &&
      (rule.ports?.some((each: Manifest) => each.port === port) ?? true);
    expect(policies.length === 0 || policies.flatMap(({ spec }) => spec.ingress).some(admits)).toBe(allowed);
  });

  it('keeps the tokens, the NATS password and the CA that the cluster has', async () => {
    const installed = releases.plain.named('Secret', 'lab-mcx-secrets');
    const fresh = releases.lab.named('Secret', 'lab-mcx-secrets');
    for (const key of Object.keys(installed.data)) expect(fresh.data[key]).not.toBe(installed.data[key]);
    const store = await startSecretStore(installed);
    onTestFinished(store.close);
    const upgraded = await render({}, [
      'lab',
      '--is-upgrade',
      '--dry-run=server',
      '--kubeconfig',
      store.kubeconfig,
      '--disable-openapi-validation',
    ]);
    expect(upgraded.named('Secret', 'lab-mcx-secrets').data).toEqual(installed.data);
  });

  it.each([
    [{ replicas: 2 }, /'replicas' not allowed/],
    [{ services: { sipcore: {} } }, /sipcore/],
    [{ ports: { mediaRange: { first: 20101 } } }, /mediaRange\/first/],
    [{ config: { api: { token: 'x' } } }, /config\/api\/token/],
    [withSite({ address: 'lab.example.org' }), /sites\/0\/address/],
    [{ ports: { sipRange: { last: 19999 } } }, /first must be below last/],
    [{ ...lab, ports: { sip: 20100 } }, /port 20100 is given twice/],
    [withSite({ benches: [{ name: 'vehicle' }] }), /bench name vehicle is given twice/],
    [{ ...lab, config: {} }, /usim\.k/],
    [{ ...lab, networkPolicy: {} }, /nodeCidrs/],
  ])('refuses bad values: %#', async (values, reason) => {
    expect(await helm(['template', 'lab'], values)).toMatchObject({
      failed: true,
      stderr: expect.stringMatching(reason),
    });
  });

  it('names the same images as the Compose file, at the version of the package', () => {
    const { services } = read('deploy/compose.yaml');
    expect(services.testbed.image).toBe(`mcx-testbed:${read('package.json').version}`);
    expect(releases.plain.pods.map(({ container }) => container.image)).toEqual(
      expect.arrayContaining([services.testbed.image, services.jaeger.image]),
    );
  });
});
