import type { Config, ConfigInput } from '@mcx/parameters';
import type { CaseInfo, CaseRecord, CaseResult, Results, ResultsFolder } from '@mcx/report';
import type { Environment } from '@mcx/service-kit';
import type { TestCase } from '@mcx/suite';
import type { Operator } from '@mcx/user-control';
import type { UeConnector } from '../run-request';
import type { Leases } from '../store/leases';
import type { RunStore } from '../store/run-store';
import type { TestController } from '../test-controller';
import type { Order } from './order';

export interface Recorder {
  readonly results: Results;
  /** Gives the case's result once its last attempt is in. */
  add(record: CaseRecord): Promise<CaseResult | undefined>;
}

/** What the lab shares with a local run. The command line supplies it, as only it may know the reference UE. */
export interface RunTools {
  /** Throws for a selector that matches nothing. */
  cases(selectors: readonly string[]): TestCase[];
  /** Gives the network that the reference UE needs for the order. */
  adapt(input: ConfigInput, order: Order): ConfigInput;
  /** Throws if the order does not suit the UE. */
  connector(config: Config, order: Order, operator: Operator): UeConnector;
  recorder(folder: ResultsFolder, config: Config, order: Order, cases: readonly CaseInfo[]): Recorder;
}

/** All that the parts of one controller's lab work with. */
export interface LabContext {
  readonly environment: Environment;
  readonly controller: TestController;
  /** The lab's own mcx.yaml. */
  readonly input: ConfigInput;
  readonly api: Config['api'];
  readonly store: RunStore;
  readonly leases: Leases;
  readonly tools: RunTools;
}

/** How the controllers of a lab tell each other things. The store has the truth; these only save waiting for it. */
export const topics = {
  queue: 'mcx.lab.queue',
  live: 'mcx.lab.live',
  news: (runId: string): string => `mcx.lab.run.${runId}.news`,
  control: (runId: string): string => `mcx.lab.run.${runId}.control`,
};

export const leaseKeys = {
  /** Its holder alone writes the run's record, events and results. */
  run: (id: string): string => `run.${id}`,
  bench: (name: string): string => `bench.${name}`,
  liveNetwork: 'live',
};

/** The purpose of the lease on a bench that is live; otherwise it is the id of a run. */
export const FOR_LIVE = 'live';
