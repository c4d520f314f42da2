import type { PeerAddresses } from '@mcx/contracts';
import {
  offNetworkCounters,
  type OffNetworkSettings,
  offNetworkTimers,
  type TimerName,
  timerNames,
} from '@mcx/upper-tester';
import type { Bench } from '../../exchange/bench';

/** How the UE is set up for a case, or for a part of one. */
export interface UeSetup {
  readonly acknowledgement?: boolean;
  /** The timers that the case lets expire. */
  readonly expiring?: readonly TimerName[];
  /** Values that hold for any UE, because the user has to act while the timer runs. */
  readonly timers?: Partial<Record<TimerName, number>>;
}

/** The longest that TS 24.379 B.3 and TS 24.380 11.1.2 let these run. */
const LONGEST_MS: Partial<Record<TimerName, number>> = { TFB2: 10_000, TFE2: 10_000, T203: 6000 };
export const HELD_MS = 60_000;

/** Scaled any further, an early expiry could not be told from a punctual one on a busy machine. */
const SHORTEST_MS: Partial<Record<TimerName, number>> = {
  TFG1: 150,
  TFP2: 2000,
  TFB2: 100,
  refreshInterval: 300,
};
const SHORTEST_OTHER_MS = 50;

const configuredTimer = ({ config }: Bench, name: TimerName): number =>
  config.offNetwork.timers[name] ?? offNetworkTimers[name];

export function shortenedTimer(bench: Bench, name: TimerName): number {
  const ms = configuredTimer(bench, name);
  return Math.min(ms, Math.max(Math.ceil(bench.scaled(ms)), SHORTEST_MS[name] ?? SHORTEST_OTHER_MS));
}

/** For a simulated UE, a timer either is waited out and is short, or is so long that a busy tester still beats it. */
function timerOf(bench: Bench, name: TimerName, { expiring = [] }: UeSetup): number {
  const ms = configuredTimer(bench, name);
  if (bench.config.limits.waitScale === 1) return ms;
  return expiring.includes(name) ? shortenedTimer(bench, name) : Math.max(ms, LONGEST_MS[name] ?? HELD_MS);
}

export function settingsOf(bench: Bench, addresses: PeerAddresses, setup: UeSetup): OffNetworkSettings {
  const timers = Object.fromEntries(timerNames.map((name) => [name, timerOf(bench, name, setup)]));
  return {
    ...addresses,
    user: bench.ids.users.A,
    organization: bench.ids.domain,
    group: bench.ids.groups.A,
    acknowledgement: setup.acknowledgement ?? false,
    timers: { ...offNetworkTimers, ...timers, ...setup.timers },
    counters: { ...offNetworkCounters, ...bench.config.offNetwork.counters },
  };
}
