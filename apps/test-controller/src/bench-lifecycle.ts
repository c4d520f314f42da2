import { setTimeout as sleep } from 'node:timers/promises';
import { type BenchSettings, type FunctionName, functionNames, httpProxy, sipCore } from '@mcx/contracts';
import { type Provisioning, provisioningOf } from '@mcx/parameters';
import type { BenchBus } from '@mcx/service-kit';
import { BenchWatchdog } from './bench-watchdog';

/** A function that hangs frees the bench by itself when it wakes. */
const CLOSING_AFTER_LOSS_MS = 1000;

export interface HeldBench {
  readonly watchdog: BenchWatchdog;
  close(): Promise<void>;
}

export interface OpenBench extends HeldBench {
  readonly provisioning: Provisioning;
}

/** Opens the bench in these functions. If one cannot, the others are closed again. */
export async function holdBench(
  bus: BenchBus,
  settings: BenchSettings,
  names: readonly FunctionName[],
): Promise<HeldBench> {
  const opened: FunctionName[] = [];
  const watchdog = new BenchWatchdog(bus);
  const close = async (): Promise<void> => {
    watchdog.stop();
    const closed = Promise.allSettled(opened.map((name) => bus.close(name)));
    await (watchdog.lost.aborted ? Promise.race([closed, sleep(CLOSING_AFTER_LOSS_MS)]) : closed);
  };
  try {
    const attempts = names.map(async (name) => {
      await bus.open(name, settings);
      opened.push(name);
      await watchdog.add(name);
    });
    await Promise.allSettled(attempts);
    await Promise.all(attempts);
    watchdog.lost.throwIfAborted();
    return { watchdog, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Opens the bench in every function. */
export async function openBench(bus: BenchBus, settings: BenchSettings): Promise<OpenBench> {
  const { watchdog, close } = await holdBench(bus, settings, functionNames);
  try {
    const [pcscf, web] = await Promise.all([bus.request(sipCore.endpoint), bus.request(httpProxy.endpoints)]);
    return { provisioning: provisioningOf(settings.config, { pcscf, ...web }), watchdog, close };
  } catch (error) {
    await close();
    throw error;
  }
}
