import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { freePorts } from './free-ports';
import { scratch } from './mcx';

/** How the server is to be set up, inside a container or out. */
export interface Place<Port extends string> {
  address: string;
  ports: Record<Port, number>;
  /** Writable, and kept over a restart. */
  directory: string;
}

export interface ServerRecipe<Port extends string> {
  image: string;
  /** In place of the image's own. */
  entrypoint?: string;
  /** For a server that calls back to loopback: its container shares this machine's network. */
  hostNetwork?: boolean;
  /** A `goTool`. */
  binary: { name: string; path: string; met(): boolean };
  /** Names for the TCP ports that it needs. */
  ports: Port[];
  args(place: Place<Port>): string[];
  /** The contents of files that it needs, by path. */
  files?(place: Place<Port>): Record<string, string>;
  /** In its output. */
  ready: RegExp;
}

export interface RunningServer {
  /** Kills it, and starts it again with the same ports and files. */
  restart(): Promise<void>;
  stop(): Promise<void>;
}

/** `MCX_TEST_CONTAINERS=0` keeps to local programs. */
const mayUseContainers = () =>
  process.env.MCX_TEST_CONTAINERS !== '0' &&
  (!!process.env.DOCKER_HOST || existsSync('/var/run/docker.sock'));

export async function engineAnswers() {
  if (!mayUseContainers()) return false;
  const { getContainerRuntimeClient } = await import('testcontainers');
  return getContainerRuntimeClient().then(
    () => true,
    () => false,
  );
}

/** For `describeWith`. */
export const containerOr = (binary: ServerRecipe<string>['binary']) => ({
  name: `a Docker engine or ${binary.name}`,
  met: () => binary.met() || mayUseContainers(),
});

async function inContainer<Port extends string>(recipe: ServerRecipe<Port>, ports: Record<Port, number>) {
  const { GenericContainer, Wait } = await import('testcontainers');
  const place = { address: recipe.hostNetwork ? '127.0.0.1' : '0.0.0.0', ports, directory: '/tmp/data' };
  const files = Object.entries(recipe.files?.(place) ?? {}).map(([target, content]) => ({ target, content }));
  const plan = new GenericContainer(recipe.image)
    .withCommand(recipe.args(place))
    .withCopyContentToContainer(files)
    .withWaitStrategy(Wait.forLogMessage(recipe.ready));
  if (recipe.entrypoint) plan.withEntrypoint([recipe.entrypoint]);
  if (recipe.hostNetwork) plan.withNetworkMode('host');
  // Fixed, since Docker picks new ones at a restart.
  else
    plan.withExposedPorts(...Object.values<number>(ports).map((port) => ({ container: port, host: port })));
  const container = await plan.start();
  return {
    host: recipe.hostNetwork ? place.address : container.getHost(),
    restart: () => container.restart({ timeout: 0 }),
    stop: async () => void (await container.stop()),
  };
}

async function asProcess<Port extends string>(recipe: ServerRecipe<Port>, ports: Record<Port, number>) {
  const place = { address: '127.0.0.1', ports, directory: scratch() };
  for (const [path, content] of Object.entries(recipe.files?.(place) ?? {})) writeFileSync(path, content);
  async function launch() {
    const child = spawn(recipe.binary.path, recipe.args(place), { stdio: ['ignore', 'pipe', 'pipe'] });
    const closed = once(child, 'close');
    let output = '';
    await new Promise<void>((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr])
        stream.on('data', (text) => recipe.ready.test((output = output.slice(-10_000) + text)) && resolve());
      closed.then(() => reject(new Error(`${recipe.binary.path} ended:\n${output}`)), reject);
    });
    return async () => void (child.kill('SIGKILL'), await closed);
  }
  let kill = await launch();
  return {
    host: place.address,
    restart: async () => void (await kill(), (kill = await launch())),
    stop: () => kill(),
  };
}

/** An outside server: in a container where a Docker engine answers, and otherwise as a local process. */
export async function startServer<Port extends string>(
  recipe: ServerRecipe<Port>,
): Promise<RunningServer & { host: string; ports: Record<Port, number> }> {
  const first = await freePorts(recipe.ports.length);
  const ports = Object.fromEntries(recipe.ports.map((name, index) => [name, first + index])) as Record<
    Port,
    number
  >;
  return { ports, ...(await ((await engineAnswers()) ? inContainer : asProcess)(recipe, ports)) };
}
