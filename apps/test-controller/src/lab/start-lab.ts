import { benchesOf, type ConfigInput, resolveConfig } from '@mcx/parameters';
import { type Environment, type NatsBroker, Pki, reasonOf, SetupError } from '@mcx/service-kit';
import { FolderShelf } from '../store/folder-shelf';
import { JetStreamShelf } from '../store/jetstream-shelf';
import { JetStreamLeases, LocalLeases } from '../store/leases';
import { RunStore } from '../store/run-store';
import type { TestController } from '../test-controller';
import type { LabContext, RunTools } from './context';
import type { Lab } from './lab';
import { LiveKeeper } from './live-keeper';
import { Scheduler } from './scheduler';
import { StandingLab } from './standing-lab';

const HOUR_MS = 3_600_000;

export interface LabOptions {
  readonly environment: Environment;
  readonly controller: TestController;
  readonly input: ConfigInput;
  readonly tools: RunTools;
  /** A folder, or JetStream. */
  readonly storage: string | NatsBroker;
}

export interface RunningLab {
  readonly lab: Lab;
  /** Begins to take runs, and opens the live benches. */
  open(): Promise<void>;
  /** Lets the runs in hand finish, unless `forced` aborts. */
  drain(forced: AbortSignal): Promise<void>;
}

export async function startLab({ storage, ...parts }: LabOptions): Promise<RunningLab> {
  const { environment, input } = parts;
  const embedded = typeof storage === 'string';
  const shelf = embedded ? await FolderShelf.claim(storage) : new JetStreamShelf(storage);
  const store = new RunStore(shelf);
  const leases = embedded ? new LocalLeases() : new JetStreamLeases(storage);
  const context: LabContext = { ...parts, api: resolveConfig(input).api, store, leases };
  const benches = benchesOf(input).map(({ name, config }) => ({
    name,
    config: environment.placement.applyTo(config),
  }));
  const live = new LiveKeeper(context, benches);
  const scheduler = new Scheduler(context, live);

  const tidy = (): Promise<void> =>
    store
      .removeEndedBefore(new Date(Date.now() - context.api.retentionDays * 24 * HOUR_MS))
      .catch((error: unknown) => environment.logger.warn(`cannot remove old runs: ${reasonOf(error)}`));
  let tidying: NodeJS.Timeout | undefined;
  return {
    lab: new StandingLab(context, benches, scheduler),
    async open() {
      // Made here first, so that the functions do not each make keys that only one can give.
      await Pki.of(environment);
      // With functions of their own, a bench that cannot be opened yet may be the next moment.
      if (embedded)
        await live.adjust().catch((error: unknown) => Promise.reject(new SetupError(reasonOf(error))));
      await tidy();
      tidying = setInterval(() => void tidy(), HOUR_MS);
      scheduler.start();
    },
    async drain(forced) {
      clearInterval(tidying);
      await scheduler.drain(forced);
      if (shelf instanceof FolderShelf) await shelf.release();
    },
  };
}
