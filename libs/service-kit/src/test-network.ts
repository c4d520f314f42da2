import { randomUUID } from 'node:crypto';
import type { BenchEvent, BenchSettings } from '@mcx/contracts';
import { resolveConfig } from '@mcx/parameters';
import { BenchBus } from './bus/bus';
import { InProcessBroker } from './bus/in-process-broker';
import { Environment } from './environment';
import { createLogger } from './logging';
import { type NetworkFunction, startFunction } from './network-function';
import { Telemetry } from './telemetry';

export interface TestNetwork {
  readonly bus: BenchBus;
  readonly settings: BenchSettings;
  readonly events: readonly BenchEvent[];
  /** The earliest event that matches and has not been taken yet. */
  take<Kind extends BenchEvent['kind']>(
    kind: Kind,
    matches?: (event: Extract<BenchEvent, { kind: Kind }>) => boolean,
  ): Promise<Extract<BenchEvent, { kind: Kind }>>;
  close(): Promise<void>;
}

/** Some functions with one bench and no controller, for testing the functions themselves. */
export async function startTestNetwork(
  functions: readonly NetworkFunction[],
  overrides: Partial<BenchSettings> = {},
): Promise<TestNetwork> {
  const environment = new Environment(
    new InProcessBroker(),
    await Telemetry.start({}),
    createLogger('silent'),
  );
  const applications = await Promise.all(functions.map((each) => startFunction(each, environment)));
  const defaults = { id: randomUUID(), config: resolveConfig(), service: 'mcptt', documents: {} } as const;
  const settings = { ...defaults, ...overrides };
  const bus = new BenchBus(environment.broker, settings.id);
  const events: BenchEvent[] = [];
  const taken = new Set<BenchEvent>();
  const waiting: (() => void)[] = [];
  bus.watch((event) => {
    events.push(event);
    for (const wake of waiting.splice(0)) wake();
  });
  await Promise.all(functions.map(({ name }) => bus.open(name, settings)));

  const take: TestNetwork['take'] = async (kind, matches = () => true) => {
    type Wanted = Parameters<typeof matches>[0];
    for (;;) {
      const found = events.find(
        (event) => event.kind === kind && !taken.has(event) && matches(event as Wanted),
      );
      if (found) return (taken.add(found), found as Wanted);
      await new Promise<void>((resolve) => waiting.push(resolve));
    }
  };
  const close = async (): Promise<void> => void (await Promise.all(applications.map((each) => each.close())));
  return { bus, settings, events, take, close };
}
