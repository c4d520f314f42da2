// Many reference UEs at once over NATS, each in a run of its own, beside a tenth as many. An argument sets the number.
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import type { CaseView } from '@mcx/report-view';
import { startCluster } from '../../lab/cluster';
import { resultsOf, runToEnd } from '../../support/lab';
import { goTool } from '../../support/prerequisites';
import { cpuUsOf, percentile } from '../cpu';
import type { Row } from '../row';

const CASE = '6.1.1.1.MCPTT';

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

const megabytesOf = (pid: number, field: 'VmRSS' | 'VmHWM') =>
  Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) / 1024;

/** By the times at the relay's socket. */
function grantDelaysMs({ arrows }: CaseView) {
  const floor = arrows.filter(({ protocol }) => protocol === 'Floor');
  return floor.flatMap(({ label, atMs }, index) => {
    const next = floor[index + 1];
    return label.startsWith('Floor Request') && next?.label.startsWith('Floor Granted')
      ? next.atMs - atMs
      : [];
  });
}

async function measureWith(count: number) {
  const cluster = await startCluster({});
  try {
    const controller = await cluster.launchController();
    const { lab } = controller;
    const pids = [controller, ...cluster.functions.values()].map(({ child }) => child.pid!);
    const config = { version: 1, parameters: { px_MCX_TrK: randomBytes(32).toString('hex') } };
    await runToEnd(lab, { selectors: [CASE], config });

    const cpuBefore = sum(pids.map(cpuUsOf));
    const memoryBefore = sum(pids.map((pid) => megabytesOf(pid, 'VmRSS')));
    const runs = await Promise.all(
      Array.from({ length: count }, () => lab.start({ selectors: [CASE], config })),
    );
    const results = await Promise.all(runs.map(({ id }) => resultsOf(lab, id)));
    const cpuMs = (sum(pids.map(cpuUsOf)) - cpuBefore) / 1000 / count;
    const megabytes = (sum(pids.map((pid) => megabytesOf(pid, 'VmHWM'))) - memoryBefore) / count;

    const passed = runs.filter((_, index) => results[index]!.cases[0]!.verdict === 'pass');
    const views = await Promise.all(passed.map(({ id }) => lab.file(id, `${CASE}/view.json.gz`)));
    const delays = views.flatMap((view) => grantDelaysMs(JSON.parse(gunzipSync(view).toString())));
    if (delays.length === 0) throw new Error('no floor request was granted');
    return { cpuMs, megabytes, p99: percentile(delays, 99), wrong: count - passed.length };
  } finally {
    await cluster.stop();
  }
}

export default {
  needs: [goTool('nats-server')],
  async measure([number = '100']) {
    const [count, tenth] = [Number(number), Math.ceil(Number(number) / 10)];
    const few = await measureWith(tenth);
    const many = await measureWith(count);
    const [title, name] = [`${count} UEs at once over NATS`, `${tenth} UEs`];
    return [
      {
        what: `${title}, CPU per UE`,
        unit: 'ms',
        measured: many.cpuMs,
        baseline: { name, value: few.cpuMs },
        atMost: 1.2,
      },
      {
        what: `${title}, added memory per UE`,
        unit: 'MB',
        measured: many.megabytes,
        baseline: { name, value: few.megabytes },
        atMost: 1.2,
      },
      { what: `${title}, verdicts other than pass`, unit: 'cases', measured: many.wrong, atMost: 0 },
      { what: `${title}, Floor Request to Floor Granted at p99`, unit: 'ms', measured: many.p99, atMost: 30 },
    ];
  },
} satisfies Row;
