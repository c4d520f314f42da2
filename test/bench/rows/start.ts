// `npm start`: every case against the reference UE.
import { spawnSync } from 'node:child_process';
import { program, readResults, scratch } from '../../support/mcx';
import type { Row } from '../row';

/** Has the program say its own peak memory, in kilobytes, as its last line. */
const PEAK = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

export default {
  async measure() {
    const out = scratch();
    const started = performance.now();
    const { status, stderr } = spawnSync(process.execPath, [
      '--import',
      PEAK,
      program('mcx'),
      'run',
      '--out',
      out,
    ]);
    const seconds = (performance.now() - started) / 1000;
    if (status !== 0) throw new Error(`the run ended with exit code ${status}`);
    const title = `\`npm start\`, ${readResults(out).cases.length} cases`;
    const kilobytes = Number(stderr.toString().trim().split('\n').at(-1));
    return [
      { what: `${title}, wall time`, unit: 's', measured: seconds, atMost: 60 },
      { what: `${title}, peak memory`, unit: 'MB', measured: kilobytes / 1024, atMost: 500 },
    ];
  },
} satisfies Row;
