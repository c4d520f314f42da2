// Plays a cluster's part with local processes. Each pod has a loopback address of its own, so it keeps its ports.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from '../support/mcx';
import { goTool } from '../support/prerequisites';
import { type Manifest, type Pod, portOf, type Release, selects } from './chart';

/** The programs that stand for the entry points of other projects' images. */
const entryPoints: Record<string, string> = {
  nats: goTool('nats-server').path,
  'jaegertracing/jaeger': goTool('jaeger').path,
};

/** Gives each volume a folder, and returns them by the path at which the container mounts them. */
function mount({ contentOf }: Release, { workload, spec, container }: Pod) {
  const volumes = [
    ...spec.volumes,
    ...(workload.spec.volumeClaimTemplates ?? []).map(({ metadata }: Manifest) => metadata),
  ];
  return (container.volumeMounts as Manifest[]).map(({ name, mountPath }): [string, string] => {
    const { secret, configMap } = volumes.find((volume) => volume.name === name);
    const files = secret
      ? contentOf('Secret', secret.secretName)
      : configMap
        ? contentOf('ConfigMap', configMap.name)
        : {};
    const folder = scratch();
    for (const { key, path = key } of secret?.items ?? Object.keys(files).map((key) => ({ key })))
      writeFileSync(join(folder, path), files[key]);
    return [mountPath, folder];
  });
}

/** As the kubelet makes it: `$(NAME)` stands for an earlier variable. */
function environmentOf({ contentOf }: Release, { container }: Pod, address: string) {
  const env: Record<string, string> = {};
  for (const { name, value, valueFrom } of container.env) {
    if (valueFrom?.secretKeyRef)
      env[name] = contentOf('Secret', valueFrom.secretKeyRef.name)[valueFrom.secretKeyRef.key];
    else if (valueFrom?.fieldRef?.fieldPath === 'status.podIP') env[name] = address;
    else env[name] = value.replace(/\$\((\w+)\)/g, (whole: string, earlier: string) => env[earlier] ?? whole);
  }
  return env;
}

/** `subnet` is the first three numbers of a loopback address. The pods of a site have the site's address. */
export function stage(release: Release, imageRoot: string, subnet: string) {
  const replicas = release.pods
    .flatMap((pod) => Array.from({ length: pod.workload.spec.replicas ?? 1 }, () => pod))
    .map((pod, index) => {
      const site = pod.container.env.find(({ name }: Manifest) => name === 'MCX_ADVERTISE_ADDRESS');
      return { pod, address: (site?.value as string | undefined) ?? `${subnet}.${index + 1}` };
    });
  const running: { kill(): Promise<unknown> }[] = [];

  /** Where a Service's port leads. Fails as a connection would. */
  function endpointOf(name: string, port: number) {
    const { selector, ports } = release.named('Service', name).spec;
    const { targetPort } = ports.find((each: Manifest) => each.port === port);
    const { pod, address } = replicas.find(
      ({ pod }) => selects({ matchLabels: selector }, pod) && portOf(pod, targetPort),
    )!;
    return `${address}:${portOf(pod, targetPort)}`;
  }

  function start({ pod, address }: (typeof replicas)[number]) {
    const folders = [...mount(release, pod), ['/app', join(imageRoot, 'app')]];
    const local = (text: string) => {
      const [path, folder] = folders.find(([path]) => `${text}/`.startsWith(`${path}/`)) ?? [];
      if (folder) return folder + text.slice(path!.length);
      if (text === '0.0.0.0') return address;
      return text.replace(/\b(lab-mcx-[a-z-]+):(\d+)/, (_, name, port) => endpointOf(name, Number(port)));
    };
    const { image, command = [entryPoints[image.split(':')[0]]], args = [] } = pod.container;
    const [program, ...words] = [...command, ...args];
    const env = Object.entries(environmentOf(release, pod, address)).map(([name, value]) => [
      name,
      local(value),
    ]);
    const child = spawn(program === 'node' ? process.execPath : program, words.map(local), {
      env: Object.fromEntries(env),
      cwd: imageRoot,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
    const finished = once(child, 'close').then(([code]) => ({ code, output }));
    const kill = (signal: NodeJS.Signals = 'SIGKILL') => (child.kill(signal), finished);
    running.push({ kill });
    const get = ({ port, path }: { port: string; path: string }, init?: RequestInit) =>
      fetch(`http://${address}:${portOf(pod, port)}${path}`, init);
    return { pod, address, finished, kill, get, local };
  }

  return { replicas, start, endpointOf, stop: () => Promise.all(running.map(({ kill }) => kill())) };
}
