import { type BenchSettings, type FunctionName, functionNames, httpProxy, sipCore } from '@mcx/contracts';
import { type Provisioning, provisioningOf } from '@mcx/parameters';
import type { BenchBus } from '@mcx/service-kit';

export interface OpenBench {
  readonly provisioning: Provisioning;
  close(): Promise<void>;
}

/** Opens the bench in every function. If one cannot, the others are closed again. */
export async function openBench(bus: BenchBus, settings: BenchSettings): Promise<OpenBench> {
  const opened: FunctionName[] = [];
  const close = async (): Promise<void> =>
    void (await Promise.allSettled(opened.map((name) => bus.close(name))));
  try {
    const attempts = functionNames.map((name) => bus.open(name, settings).then(() => opened.push(name)));
    await Promise.allSettled(attempts);
    await Promise.all(attempts);
    const [pcscf, web] = await Promise.all([bus.request(sipCore.endpoint), bus.request(httpProxy.endpoints)]);
    return { provisioning: provisioningOf(settings.config, { pcscf, ...web }), close };
  } catch (error) {
    await close();
    throw error;
  }
}
