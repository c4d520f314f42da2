import { setTimeout as sleep } from 'node:timers/promises';
import { InProcessBroker } from '../bus/in-process-broker';
import type { NatsBroker } from '../bus/nats-broker';
import { Environment } from '../environment';
import { reasonOf } from '../errors';
import { createLogger, type Logger } from '../logging';
import { Telemetry } from '../telemetry';
import { builtFile } from './built-files';
import { Metrics } from './metrics';
import { Placement } from './placement';
import { startProbes } from './probes';
import { readSettings, type ServiceSettings, SetupError } from './settings';
import { type Shutdown, watchForShutdown, whenAborted } from './shutdown';
import { SideThread } from './side-thread';

const RETRY_MS = 1000;

export interface ServiceContext {
  readonly environment: Environment;
  readonly settings: ServiceSettings;
  /** Absent when every application is in this process. */
  readonly nats?: NatsBroker;
  readonly probePort?: number;
}

export interface Service {
  /** Goes into the `ready` line of the log, and to the process that forked this one. */
  readonly details?: object;
  /** Takes no more work, finishes what it has unless `forced` aborts, and closes. */
  drain(forced: AbortSignal): Promise<void>;
}

export async function connectNats(settings: ServiceSettings, name: string): Promise<NatsBroker> {
  const { NatsBroker } = await import('../bus/nats-broker');
  return NatsBroker.connect(settings, name);
}

/** In a cluster, NATS may well start last. */
async function awaitNats(
  settings: ServiceSettings,
  name: string,
  logger: Logger,
  { requested }: Shutdown,
): Promise<NatsBroker | undefined> {
  while (!requested.aborted) {
    try {
      return await connectNats(settings, name);
    } catch (error) {
      if (error instanceof SetupError) throw error;
      logger.warn(reasonOf(error));
      await sleep(RETRY_MS);
    }
  }
  return undefined;
}

/** The life of a standing process: probes, bus, telemetry, the service itself, and its drain. */
export async function hostService(
  name: string,
  bus: 'nats' | 'in-process',
  start: (context: ServiceContext) => Promise<Service>,
): Promise<void> {
  const settings = readSettings();
  const placement = new Placement(settings);
  const logger = createLogger(bus === 'nats' ? 'info' : 'warn', name);
  const shutdown = watchForShutdown(settings.MCX_DRAIN_SECONDS);
  let nats: NatsBroker | undefined;
  let started = false;
  const whyNotReady = (): string | undefined => {
    if (shutdown.requested.aborted) return 'draining';
    if (!started) return 'starting';
    return nats && !nats.connected ? 'disconnected' : undefined;
  };
  const metrics = settings.MCX_PROBE_PORT === undefined ? undefined : await Metrics.start(name);
  const probes = metrics && (await startProbes(settings, metrics, whyNotReady));
  const telemetry = await Telemetry.start();
  try {
    if (bus === 'nats') nats = await awaitNats(settings, name, logger, shutdown);
    if (shutdown.requested.aborted) return;
    nats?.onDisconnect(() => logger.warn('lost the connection to NATS'));
    const keyThread = new SideThread(builtFile('key-thread.js'));
    const hosting = { placement, metrics, sharedKeystore: nats?.sharedKeystore, keyThread };
    const environment = new Environment(nats ?? new InProcessBroker(), telemetry, logger, undefined, hosting);
    const service = await start({ environment, settings, nats, probePort: probes?.port });
    await nats?.flush();
    started = true;
    const details = { probePort: probes?.port, ...service.details };
    logger.info(details, 'ready');
    if (process.connected) process.send?.(details);
    await Promise.race([whenAborted(shutdown.requested), ...(nats ? [nats.closed()] : [])]);
    logger.info('draining');
    await service.drain(shutdown.forced);
    logger.info('stopped');
  } finally {
    probes?.close();
    await Promise.all([telemetry.stop(), nats?.close()]);
  }
}

/** For the entry point of a service: what goes wrong is a line of the log and an exit code. */
export async function runService(
  name: string,
  start: (context: ServiceContext) => Promise<Service>,
): Promise<void> {
  try {
    await hostService(name, 'nats', start);
  } catch (error) {
    const badSetup = error instanceof Error && ['SetupError', 'ConfigError'].includes(error.name);
    createLogger('info', name).fatal(badSetup ? {} : { err: error }, reasonOf(error));
    process.exit(badSetup ? 2 : 3);
  }
}
