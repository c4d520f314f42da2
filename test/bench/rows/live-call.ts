// CPU and memory per call of a whole live network in this process, with every client message judged.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { networkFunctions } from '@mcx/cli';
import { benchesOf } from '@mcx/parameters';
import { createLogger, Environment, InProcessBroker, startFunction, Telemetry } from '@mcx/service-kit';
import { startLiveNetwork } from '@mcx/test-controller';
import { bareBench, registerBare } from '../../interop/sipp/bare-bench';
import { freeSippPorts, LOOPBACK } from '../../interop/sipp/run';
import { tool } from '../../support/prerequisites';
import { cpuUsOf, median, ownCpuUs } from '../cpu';
import type { Row } from '../row';

const TURNS = 3;
const CALLS = 1000;
/** Enough to fill the judge's memory of recent messages. */
const WARM_UP_CALLS = 4500;
const BASELINE_CALLS = 20_000;
/** A SIP transaction is kept for 64 × T1. */
const TRANSACTION_MS = 33_000;

async function settledHeap() {
  await sleep(TRANSACTION_MS);
  setFlagsFromString('--expose-gc');
  runInNewContext('gc')();
  return process.memoryUsage().heapUsed;
}

const scenario = (name: string) => ['-sf', join(import.meta.dirname, '../../interop/sipp', `${name}.xml`)];

function sipp([local, control, media]: number[], args: unknown[]) {
  const places = [
    '-i',
    LOOPBACK,
    '-p',
    local,
    '-bind_local',
    '-ci',
    LOOPBACK,
    '-cp',
    control,
    '-mi',
    LOOPBACK,
    '-mp',
    media,
  ];
  const words = [...args, ...places, '-max_socket', 10, '-nostdin', '-timeout', '300s', '-timeout_error'];
  const child = spawn('sipp', words.map(String), { cwd: tmpdir(), stdio: 'ignore' });
  return { child, passed: once(child, 'close').then(([code]) => code === 0) };
}

async function call(port: number, ports: number[], count: number, args: unknown[]) {
  const { passed } = sipp(ports, [`${LOOPBACK}:${port}`, '-m', count, '-r', 10_000, ...args]);
  if (!(await passed)) throw new Error('a call failed');
}

/** Kept busy, since SIPp also burns CPU while it waits. */
async function baselineUs() {
  const ports = await freeSippPorts();
  const { child } = sipp(ports, ['-sn', 'uas']);
  try {
    // The first call is repeated until the server listens.
    await call(ports[0]!, await freeSippPorts(), 1, ['-sn', 'uac']);
    const before = cpuUsOf(child.pid!);
    await call(ports[0]!, await freeSippPorts(), BASELINE_CALLS, ['-sn', 'uac', '-l', 50]);
    return (cpuUsOf(child.pid!) - before) / BASELINE_CALLS;
  } finally {
    child.kill('SIGKILL');
  }
}

export default {
  needs: [tool('sipp')],
  async measure() {
    const environment = new Environment(
      new InProcessBroker(),
      await Telemetry.start({}),
      createLogger('warn'),
    );
    const functions = await Promise.all(networkFunctions.map((each) => startFunction(each, environment)));
    const benches = benchesOf({ version: 1, limits: { messageRate: 1e9 }, benches: [bareBench] });
    let judged = 0;
    const network = await startLiveNetwork(
      environment,
      benches,
      (_bench, _event, _findings, kind) => kind && judged++,
    );
    try {
      const { port } = network.provisioning(bareBench.name).pcscf;
      const ports = await freeSippPorts();
      const register = [
        `${LOOPBACK}:${port}`,
        '-m',
        1,
        '-auth_uri',
        'ims.example.org',
        ...scenario('bare-register'),
      ];
      await registerBare(() => sipp(ports, register).passed);
      const echo = `sip:echo@${benches[0].config.parameters.px_MCX_DomainName_Organization_A}`;
      const callEcho = (count: number) =>
        call(port, ports, count, [...scenario('private-call'), '-key', 'callee', echo, '-l', 1]);
      await callEcho(WARM_UP_CALLS);
      const heapBefore = await settledHeap();
      const turns = [];
      for (let turn = 0; turn < TURNS; turn++) {
        const before = ownCpuUs();
        await callEcho(CALLS);
        turns.push((ownCpuUs() - before) / CALLS);
      }
      const growth = (await settledHeap()) - heapBefore;
      if (judged < 3 * (WARM_UP_CALLS + TURNS * CALLS)) throw new Error('not every message was judged');
      return [
        {
          what: 'SIP INVITE, ACK, BYE in live mode, CPU per call',
          unit: 'µs',
          measured: median(turns),
          baseline: { name: "SIPp's built-in UAS", value: await baselineUs() },
          atMost: 20,
        },
        {
          what: 'Live mode, heap kept per call',
          unit: 'bytes',
          measured: growth / (TURNS * CALLS),
          atMost: 200,
        },
      ];
    } finally {
      await network.close();
      await Promise.all(functions.map((each) => each.close()));
    }
  },
} satisfies Row;
