import { functionNames } from '@mcx/contracts';
import { RemoteLab } from '@mcx/test-controller';
import { eventually } from '../support/lab';
import { configFile, scratch, start } from '../support/mcx';
import { startNats } from '../support/nats';

/** The services as a cluster runs them: each from its own entry point, with no folder in common. */
export async function startCluster(config: object) {
  const nats = await startNats();
  const common = {
    MCX_NATS_URL: nats.url,
    MCX_CONFIG: configFile(config),
    MCX_PROBE_PORT: '0',
    MCX_API_PORT: '0',
    MCX_API_CONSOLE_PORT: '0',
  };
  const processes: ReturnType<typeof start>[] = [];
  /** Of processes that ended with an error, not by a signal. */
  const crashes: string[] = [];
  const clients: RemoteLab[] = [];

  async function launch(name: string, env: NodeJS.ProcessEnv = {}) {
    const service = start(name, [], { env: { ...common, MCX_STATE_DIR: scratch(), ...env } });
    processes.push(service);
    void service.finished.then(({ code, stderr }) => code && crashes.push(`${name}: ${stderr.slice(-3000)}`));
    const [line] = await service.prints(/^.*"msg":"ready".*$/m);
    const details = JSON.parse(line);
    return {
      ...service,
      details,
      probe: (path: string) => fetch(`http://127.0.0.1:${details.probePort}/${path}`),
      kill: () => (service.child.kill('SIGKILL'), service.finished),
    };
  }

  async function launchController(env?: NodeJS.ProcessEnv) {
    const service = await launch('test-controller', env);
    const address = `127.0.0.1:${service.details.api.port}`;
    const lab = await RemoteLab.at(address);
    clients.push(lab);
    return { ...service, address, lab };
  }

  const functions = new Map(
    await Promise.all(functionNames.map(async (name) => [name, await launch(name)] as const)),
  );
  const everyFunction = (check: (service: Awaited<ReturnType<typeof launch>>) => Promise<void>) =>
    eventually(() => Promise.all([...functions.values()].map(check)));

  async function stop() {
    for (const lab of clients) lab.close();
    await Promise.all(processes.map(({ child, finished }) => (child.kill('SIGKILL'), finished)));
    await nats.stop();
  }
  return { nats, functions, crashes, launch, launchController, everyFunction, stop };
}
