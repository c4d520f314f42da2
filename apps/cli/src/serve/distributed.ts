import { setMaxListeners } from 'node:events';
import { resolve } from 'node:path';
import { functionNames } from '@mcx/contracts';
import { type ConfigInput, resolveConfig } from '@mcx/parameters';
import {
  connectNats,
  createLogger,
  defaultStateDirectory,
  Pki,
  readSettings,
  reasonOf,
  SetupError,
  watchForShutdown,
  whenAborted,
} from '@mcx/service-kit';
import { apiAccessOf } from '@mcx/test-controller';
import { hostPort } from '@mcx/wire';
import { print } from '../output';
import { announce } from './announce';
import type { LabDetails } from './lab-service';
import { ServiceProcess } from './service-process';

interface Probed {
  readonly probePort: number;
}

/** Every service as a process of its own on this machine, until a signal stops them. */
export async function serveDistributed(
  natsUrl: string,
  input: ConfigInput,
  configFile?: string,
): Promise<void> {
  const env = {
    MCX_LOG_LEVEL: 'warn',
    ...process.env,
    MCX_NATS_URL: natsUrl,
    MCX_CONFIG: configFile && resolve(configFile),
  };
  const settings = readSettings(env);
  // Eleven processes would each report the same mistake.
  apiAccessOf(resolveConfig(input).api, settings);
  const nats = await connectNats(settings, 'mcx').catch((error: unknown) =>
    Promise.reject(new SetupError(reasonOf(error))),
  );
  await nats.jetStream.check().finally(() => nats.close());
  // A new lab then takes the CA that `mcx init` and local runs use.
  await Pki.of({ stateDirectory: defaultStateDirectory(), logger: createLogger('warn') });

  const { MCX_PROBE_ADDRESS: address, MCX_PROBE_PORT: firstPort = 0 } = settings;
  const processOf = <Details extends Probed>(name: string, index: number): ServiceProcess<Details> =>
    new ServiceProcess(
      name,
      { ...env, MCX_PROBE_PORT: String(firstPort && firstPort + index) },
      (pid, { probePort: port }) => print(`${name}: pid ${pid}, probes on ${hostPort({ address, port })}`),
    );
  const controller = processOf<LabDetails & Probed>('test-controller', 0);
  const functions = functionNames.map((name, index) => processOf(name, index + 1));

  const { requested, forced } = watchForShutdown(settings.MCX_DRAIN_SECONDS);
  setMaxListeners(0, forced);
  const startAll = async (): Promise<void> => {
    await Promise.all(functions.map((each) => each.start()));
    if (requested.aborted) return;
    const details = await controller.start();
    // Clients reattach to a restarted controller, even if its port was left to chance.
    controller.env.MCX_API_PORT = String(details.api.port);
    controller.env.MCX_API_CONSOLE_PORT = String(details.api.consolePort);
    announce(details, 'JetStream');
  };
  try {
    await Promise.race([startAll(), whenAborted(requested)]);
    await whenAborted(requested);
  } finally {
    // The runs in hand need the functions to the end.
    await controller.stop(forced);
    await Promise.all(functions.map((each) => each.stop(forced)));
  }
}
