import { randomUUID } from 'node:crypto';
import type { BenchSettings, FunctionName, LiveUser } from '@mcx/contracts';
import type { NamedBench, Provisioning } from '@mcx/parameters';
import { BenchBus, type Environment, whenAborted } from '@mcx/service-kit';
import { type HeldBench, holdBench } from '../bench-lifecycle';
import type { BenchWatchdog } from '../bench-watchdog';
import { LiveBench, type TrafficListener } from './live-bench';

export interface LiveNetwork {
  /** Aborts when a function that has a part of the network is gone, or wants to stop. */
  readonly broken: AbortSignal;
  /** What a device needs to reach the bench. A port that the configuration leaves open changes with `resume`. */
  provisioning(name: string): Provisioning;
  /** Ends the client's call and frees the bench's ports. The client has to start afresh after `resume`. */
  suspend(name: string): Promise<void>;
  resume(name: string): Promise<void>;
  close(): Promise<void>;
}

/** The functions that hold something for all benches of a domain. */
const SHARED: readonly FunctionName[] = ['kms', 'gms', 'mcptt-server'];

const domainOf = ({ config }: NamedBench): string => config.parameters.px_MCX_DomainName_Organization_A;

const userOf = ({ config: { parameters, live, quirks } }: NamedBench, bench: string): LiveUser => ({
  bench,
  userId: parameters.px_MCPTT_ID_User_A,
  group: parameters.px_MCPTT_Group_A_ID,
  priority: live.priority,
  participantType: parameters.px_MCX_User_A_ParticipantType,
  quirks,
});

/** The settings of each bench, and of the one that each MC domain shares. */
function plan(benches: readonly NamedBench[]): { shared: BenchSettings[]; own: Map<string, BenchSettings> } {
  const own = new Map<string, BenchSettings>();
  const firsts = benches.filter(
    (bench) => bench === benches.find((each) => domainOf(each) === domainOf(bench)),
  );
  const shared = firsts.map((first): BenchSettings => {
    const domain = domainOf(first);
    const members = benches
      .filter((each) => domainOf(each) === domain)
      .map((bench) => ({ bench, id: randomUUID() }));
    const users = members.map(({ bench, id }) => userOf(bench, id));
    const live = { network: randomUUID(), users, echoUser: `sip:echo@${domain}` };
    const common = { service: 'mcptt', documents: {}, live } as const;
    for (const { bench, id } of members)
      own.set(bench.name, { ...common, id, name: bench.name, config: bench.config });
    return { ...common, id: live.network, config: first.config };
  });
  return { shared, own };
}

/** Waits for all, so that nothing is still opening when the first failure is thrown. */
async function allOf(attempts: Promise<unknown>[]): Promise<void> {
  await Promise.allSettled(attempts);
  await Promise.all(attempts);
}

/** Opens what the benches share, and leaves each of them suspended. */
export async function prepareLiveNetwork(
  { broker }: Environment,
  benches: readonly NamedBench[],
  onTraffic: TrafficListener,
): Promise<LiveNetwork> {
  const { shared, own } = plan(benches);
  const breaking = new AbortController();
  const heed = (watchdog: BenchWatchdog): void => {
    for (const signal of [watchdog.lost, watchdog.unwelcome])
      void whenAborted(signal).then(() => breaking.abort(signal.reason));
  };
  const live = new Map(
    [...own].map(([name, settings]) => [name, new LiveBench(broker, name, settings, onTraffic, heed)]),
  );
  const named = (name: string): LiveBench => {
    const bench = live.get(name);
    if (!bench) throw new Error(`there is no bench ${name}`);
    return bench;
  };
  const domains: HeldBench[] = [];
  const close = async (): Promise<void> => {
    await Promise.all([...live.values()].map((bench) => bench.close()));
    await Promise.all(domains.map((domain) => domain.close()));
  };
  try {
    for (const settings of shared)
      domains.push(await holdBench(new BenchBus(broker, settings.id), settings, SHARED));
  } catch (error) {
    await close();
    throw error;
  }
  for (const { watchdog } of domains) heed(watchdog);
  return {
    broken: breaking.signal,
    provisioning: (name) => named(name).provisioning,
    suspend: async (name) => named(name).suspend(),
    resume: async (name) => named(name).resume(),
    close,
  };
}

/** Opens the benches as a working MC network. If one cannot be opened, all are closed again. */
export async function startLiveNetwork(
  environment: Environment,
  benches: readonly NamedBench[],
  onTraffic: TrafficListener,
): Promise<LiveNetwork> {
  const network = await prepareLiveNetwork(environment, benches, onTraffic);
  try {
    await allOf(benches.map(({ name }) => network.resume(name)));
  } catch (error) {
    await network.close();
    throw error;
  }
  return network;
}
