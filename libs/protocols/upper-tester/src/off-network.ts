import { z } from 'zod';

/** Milliseconds, from TS 24.379 B.3 and TS 24.380 11.1.2. Those that have no default there get an hour. */
export const offNetworkTimers = {
  refreshInterval: 10_000,
  TFG1: 150,
  TFG3: 40,
  TFG4: 30_000,
  TFG5: 30_000,
  TFG6: 3_600_000,
  TFG11: 1000,
  TFG12: 1000,
  TFG13: 3_600_000,
  TFG14: 3_600_000,
  TFP1: 40,
  TFP2: 30_000,
  TFP3: 40,
  TFP4: 40,
  TFP5: 3_600_000,
  TFP6: 40,
  TFP7: 1000,
  TFP8: 180_000,
  TFP9: 30_000,
  TFB1: 300_000,
  TFB2: 3000,
  TFB3: 30_000,
  TFE1: 30_000,
  TFE2: 5000,
  T201: 40,
  T203: 4000,
  T205: 80,
};

/** The upper limits of TS 24.379 C.2 and TS 24.380 11.2.2. */
export const offNetworkCounters = {
  CFG11: 5,
  CFG12: 5,
  CFP1: 3,
  CFP3: 3,
  CFP4: 3,
  CFP6: 3,
  C201: 3,
  C205: 4,
};

export type TimerName = keyof typeof offNetworkTimers;
export type CounterName = keyof typeof offNetworkCounters;
export const timerNames = Object.keys(offNetworkTimers) as TimerName[];
export const counterNames = Object.keys(offNetworkCounters) as CounterName[];

const port = z.int().min(1).max(65535);
const address = z.union([z.ipv4(), z.ipv6()]);

/** What a UE must hold before it leaves coverage, where it can download nothing. */
const settings = z.object({
  user: z.string().min(1),
  organization: z.string().min(1),
  group: z.string().min(1),
  /** A multicast address, or the peers' own. */
  groupAddress: address,
  /** Of every other user. */
  peerAddress: address,
  ports: z.object({ monp: port, speech: port, floor: port }),
  /** Whether an incoming group call waits for the user. */
  acknowledgement: z.boolean(),
  timers: z.record(z.enum(timerNames), z.int().positive()),
  counters: z.record(z.enum(counterNames), z.int().positive()),
});

export type OffNetworkSettings = z.output<typeof settings>;

export const offNetworkActionSchemas = {
  switchOnOffNetwork: settings,
};

export type OffNetworkActionDetails = {
  [Name in keyof typeof offNetworkActionSchemas]: z.output<(typeof offNetworkActionSchemas)[Name]>;
};

function describeSettings({
  user,
  group,
  groupAddress,
  peerAddress,
  ports,
  ...rest
}: OffNetworkSettings): string {
  const { acknowledgement, timers, counters } = rest;
  return [
    `Switch the UE on off-network as ${user}`,
    `group ${group} at ${groupAddress}`,
    `other users at ${peerAddress}`,
    `ports ${ports.monp} (MONP), ${ports.speech} (speech) and ${ports.floor} (floor control)`,
    `user acknowledgement ${acknowledgement ? 'required' : 'not required'}`,
    ...timerNames
      .filter((name) => timers[name] !== offNetworkTimers[name])
      .map((name) => `${name} ${timers[name]} ms`),
    ...counterNames
      .filter((name) => counters[name] !== offNetworkCounters[name])
      .map((name) => `${name} ${counters[name]}`),
  ].join(', ');
}

export const offNetworkSentences = {
  switchOnOffNetwork: describeSettings,
};
