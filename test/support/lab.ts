import type { Results } from '@mcx/report';
import {
  type Lab,
  LabError,
  RemoteLab,
  type RemoteLabOptions,
  type RunEvent,
  type RunOrder,
} from '@mcx/test-controller';
import { vi } from 'vitest';
import { freePorts } from './free-ports';
import { configFile, type ProcessOptions, start } from './mcx';

export const eventually = <T>(check: () => T | Promise<T>) =>
  vi.waitFor(check, { timeout: 120_000, interval: 100 });

/** `mcx serve` on a free port, with a client. */
export async function startServe(
  config: { api?: object; [key: string]: unknown } = {},
  args: string[] = [],
  { client, ...options }: ProcessOptions & { client?: RemoteLabOptions } = {},
) {
  const file = configFile({ ...config, api: { port: 0, consolePort: 0, ...config.api } });
  const serve = start('mcx', ['serve', '--config', file, ...args], options);
  const [, address, consoleUrl] = await serve.prints(/^ready: gRPC API on (\S+).* console on (\S+)\n/m);
  const lab = await RemoteLab.at(address, client);
  const stop = (signal: NodeJS.Signals = 'SIGINT') => (lab.close(), serve.child.kill(signal), serve.finished);
  return { ...serve, address, consoleUrl, lab, stop };
}

/** A bench for a device, on free ports. Nobody is there, so its runs stay at the first prompt. */
export async function deviceBench(name: string) {
  const port = await freePorts(5);
  return {
    name,
    ue: { control: 'manual' },
    usim: { k: '30313233343536373839616263646566', op: '66656463626139383736353433323130' },
    network: { sipPort: port },
    parameters: {
      px_MCX_InitialConfigServer_Port: port + 1,
      px_MCX_IdMS_auth_Port: port + 2,
      px_MCX_IdMS_token_Port: port + 3,
      px_MCX_HTTP_Proxy_Port: port + 4,
    },
  };
}

/** The first event of the kind that matches. It reconnects as `mcx run` does. */
export async function eventOf<Kind extends RunEvent['kind']>(
  lab: Lab,
  runId: string,
  kind: Kind,
  matches: (event: RunEvent & { kind: Kind }) => boolean = () => true,
) {
  for (;;) {
    try {
      for await (const event of lab.watch(runId, 0, new AbortController().signal)) {
        const wanted = event as RunEvent & { kind: Kind };
        if (event.kind === kind && matches(wanted)) return wanted;
      }
      throw new Error(`no such ${kind} in ${await lab.file(runId, 'junit.xml')}`);
    } catch (error) {
      if (!(error instanceof LabError && error.code === 'unavailable')) throw error;
      await eventually(() => lab.run(runId));
    }
  }
}

/** Waits for the run to end. */
export async function resultsOf(lab: Lab, runId: string): Promise<Results> {
  await eventOf(lab, runId, 'runEnded');
  return JSON.parse((await lab.file(runId, 'results.json')).toString());
}

export const runToEnd = async (lab: Lab, order: RunOrder) => resultsOf(lab, (await lab.start(order)).id);

export const verdictsOf = ({ cases }: Results) =>
  Object.fromEntries(cases.map(({ id, verdict }) => [id, verdict]));

/** The reference UE then never asks for the floor, and case 6.1.1.1 waits at step 13 for longer than any test. */
export const stuck = {
  caseId: '6.1.1.1.MCPTT',
  fault: 'silent-after-ptt',
  config: { version: 1, limits: { step: 3000, guard: 3000 } },
};

export const untilStuck = (lab: Lab, runId: string) =>
  eventOf(
    lab,
    runId,
    'stepStarted',
    ({ caseId, phase, label }) => caseId === stuck.caseId && phase === 'body' && label === '13',
  );

/** A run in the middle of a case, after the cases `before`. */
export async function startStuckRun(lab: Lab, { selectors: before = [], ...order }: RunOrder = {}) {
  const { caseId, fault, config } = stuck;
  const { id } = await lab.start({
    selectors: [...before, caseId],
    faults: [fault],
    config,
    parallel: 1,
    ...order,
  });
  await untilStuck(lab, id);
  return id;
}
