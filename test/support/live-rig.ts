import { setTimeout as sleep } from 'node:timers/promises';
import { networkFunctions } from '@mcx/cli';
import type { BenchEvent } from '@mcx/contracts';
import type { Finding } from '@mcx/engine';
import { benchesOf, type ConfigInput, type Provisioning } from '@mcx/parameters';
import { createReferenceUe, type ReferenceUeOptions } from '@mcx/reference-ue';
import {
  type Broker,
  createLogger,
  Environment,
  InProcessBroker,
  startFunction,
  Telemetry,
  whenAborted,
} from '@mcx/service-kit';
import { cseqOf } from '@mcx/sip';
import { startLiveNetwork } from '@mcx/test-controller';
import type { ActionDetails, UserAction, UserCheck } from '@mcx/upper-tester';
import { expect, onTestFailed, onTestFinished } from 'vitest';

type Benches = NonNullable<ConfigInput['benches']>;

const { parameters: defaults } = benchesOf({ version: 1 })[0].config;
const signal = new AbortController().signal;

export const GROUP = defaults.px_MCPTT_Group_A_ID;
export const ECHO = `sip:echo@${defaults.px_MCX_DomainName_Organization_A}`;
export const idOf = (name: string) => `sip:${name}@example.org`;

/** A bench whose user has an ID of its own. */
export const bench = (name: string, { parameters, ...rest }: Partial<Benches[number]> = {}) => ({
  name,
  ...rest,
  parameters: { px_MCPTT_ID_User_A: idOf(name), ...parameters },
});

/** Like `vi.waitUntil`, which a benchmark cannot use. */
export async function until<T>(condition: () => T | Promise<T>) {
  const limit = AbortSignal.timeout(60_000);
  const expired = whenAborted(limit);
  while (!limit.aborted) {
    const value = await Promise.race([condition(), expired]);
    if (value) return value;
    await sleep(5);
  }
  throw new Error(`not within a minute: ${condition}`);
}

/** A reference UE as a person uses it, with the payloads of the speech that it sent and that it decrypted. */
export function liveClient(
  provisioning: Provisioning,
  options: ReferenceUeOptions = {},
  atEnd: (close: () => Promise<void>) => unknown = onTestFinished,
) {
  const speech = { said: [] as string[], heard: [] as string[] };
  const ue = createReferenceUe(provisioning, {
    ...options,
    onSpeech: (direction, { payload }) => speech[direction].push(payload.toString('hex')),
  });
  atEnd(() => ue.close());
  const act = (action: UserAction) => ue.act(action, signal);
  const usual = { priority: 'normal', commencement: 'automatic', implicitFloor: true } as const;
  return {
    ...speech,
    act,
    does: (
      action:
        'pressPtt' | 'releasePtt' | 'hangUp' | 'answerCall' | 'declineCall' | 'downgradeCall' | 'switchOff',
    ) => act({ action }),
    sees: (check: UserCheck) => until(() => ue.check(check, signal)),
    async switchOn() {
      await act({ action: 'switchOn', service: 'mcptt' });
      await act({ action: 'startService', service: 'mcptt' });
      const { px_MCX_User_A_username: username, px_MCX_User_A_password: password } = defaults;
      await act({ action: 'enterCredentials', username, password });
      // Refused until the client is in service, and harmless from then on.
      await until(() =>
        act({ action: 'releasePtt' }).then(
          () => true,
          () => false,
        ),
      );
    },
    callsGroup: (details: Partial<ActionDetails['startGroupCall']> = {}) =>
      act({
        action: 'startGroupCall',
        group: GROUP,
        type: 'prearranged',
        broadcast: false,
        preEstablished: false,
        ...usual,
        ...details,
      }),
    calls: (user: string, details: Partial<ActionDetails['startPrivateCall']> = {}) =>
      act({ action: 'startPrivateCall', user, floorControl: true, ...usual, ...details }),
  };
}

export type LiveClient = ReturnType<typeof liveClient>;

/** Waits until each listener has decrypted five packets that the talker sends from now on, in their order. */
export async function expectHeard(talker: LiveClient, ...listeners: LiveClient[]) {
  const from = talker.said.length;
  for (const { heard } of listeners) {
    const fresh = () => heard.filter((payload) => talker.said.includes(payload, from));
    await until(() => fresh().length >= 5);
    const first = talker.said.indexOf(fresh()[0]!);
    expect(fresh().slice(0, 5)).toEqual(talker.said.slice(first, first + 5));
  }
}

/** Such as "INVITE", "486 to INVITE" or "floorGranted". */
function nameOf(event: BenchEvent) {
  if (event.kind === 'mediaControl') return event.message.type;
  if (event.kind !== 'sip') return undefined;
  const { message } = event;
  return message.kind === 'request' ? message.method : `${message.status} to ${cseqOf(message).method}`;
}

/** Every function in this process, once on each broker, with a live network that lasts as long as the test. */
export async function startLiveRig(
  benches: Benches,
  common: Partial<ConfigInput> = {},
  brokers: Broker[] = [new InProcessBroker()],
) {
  const telemetry = await Telemetry.start({});
  const environments = brokers.map((broker) => new Environment(broker, telemetry, createLogger('silent')));
  const functions = await Promise.all(
    environments.flatMap((environment) => networkFunctions.map((each) => startFunction(each, environment))),
  );
  const traffic: { bench: string; event: BenchEvent }[] = [];
  const findings: (Finding & { bench: string; kind?: string })[] = [];
  const network = await startLiveNetwork(
    environments[0]!,
    benchesOf({ version: 1, ...common, benches }),
    (name, event, found, kind) => {
      if (event.kind !== 'packet') traffic.push({ bench: name, event });
      findings.push(...found.map((finding) => ({ bench: name, kind, ...finding })));
    },
  );
  onTestFailed(() => {
    const lines = traffic.flatMap(({ bench: at, event }) =>
      'transit' in event && nameOf(event) ? [`${at} ${event.transit.direction} ${nameOf(event)}`] : [],
    );
    console.error(`The last messages:\n${lines.slice(-40).join('\n')}`);
  });
  onTestFinished(async () => {
    const breakdowns = traffic.filter(({ event }) => event.kind === 'breakdown');
    await network.close();
    await Promise.all(functions.map((each) => each.close()));
    expect(breakdowns).toEqual([]);
  });

  const sentTo = (name: string, message: string) =>
    traffic.flatMap(({ bench: at, event }) =>
      at === name &&
      (event.kind === 'sip' || event.kind === 'mediaControl') &&
      event.transit.direction === 'toUe' &&
      nameOf(event) === message
        ? [event]
        : [],
    );
  return {
    network,
    traffic,
    findings,
    sentTo,
    /** The latest such SIP message to a client, once there is one. */
    async sip(name: string, message: string) {
      return (await until(() => sentTo(name, message).findLast((event) => event.kind === 'sip'))).message;
    },
    /** The fields of each such floor message to a client so far. */
    floor: (name: string, type: string) =>
      sentTo(name, type).flatMap((event) => (event.kind === 'mediaControl' ? [event.message.fields] : [])),
    async client(name: string, options?: ReferenceUeOptions) {
      const client = liveClient(network.provisioning(name), options);
      await client.switchOn();
      return client;
    },
  };
}
