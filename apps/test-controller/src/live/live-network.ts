import { randomUUID } from 'node:crypto';
import type { BenchSettings, FunctionName, LiveUser } from '@mcx/contracts';
import type { NamedBench, Provisioning } from '@mcx/parameters';
import { BenchBus, type Environment } from '@mcx/service-kit';
import { LiveBench, type TrafficListener } from './live-bench';

export interface LiveNetwork {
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
    for (const { bench, id } of members) own.set(bench.name, { ...common, id, config: bench.config });
    return { ...common, id: live.network, config: first.config };
  });
  return { shared, own };
}

/** Waits for all, so that nothing is still opening when the first failure is thrown. */
async function allOf(attempts: Promise<unknown>[]): Promise<void> {
  await Promise.allSettled(attempts);
  await Promise.all(attempts);
}

/** Opens the benches as a working MC network. If one cannot be opened, all are closed again. */
export async function startLiveNetwork(
  { broker }: Environment,
  benches: readonly NamedBench[],
  onTraffic: TrafficListener,
): Promise<LiveNetwork> {
  const { shared, own } = plan(benches);
  const live = new Map(
    [...own].map(([name, settings]) => [name, new LiveBench(broker, name, settings, onTraffic)]),
  );
  const named = (name: string): LiveBench => {
    const bench = live.get(name);
    if (!bench) throw new Error(`there is no bench ${name}`);
    return bench;
  };
  const parts = shared.flatMap((settings) =>
    SHARED.map((name) => ({ name, settings, bus: new BenchBus(broker, settings.id) })),
  );
  const close = async (): Promise<void> => {
    await Promise.all([...live.values()].map((bench) => bench.close()));
    await Promise.allSettled(parts.map(({ bus, name }) => bus.close(name)));
  };
  try {
    await allOf(parts.map(({ bus, name, settings }) => bus.open(name, settings)));
    await allOf([...live.values()].map((bench) => bench.resume()));
  } catch (error) {
    await close();
    throw error;
  }
  return {
    provisioning: (name) => named(name).provisioning,
    suspend: async (name) => named(name).suspend(),
    resume: async (name) => named(name).resume(),
    close,
  };
}
