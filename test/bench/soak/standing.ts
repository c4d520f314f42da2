// What one `mcx serve` holds after many cases, beside what it held before them. An argument sets the number.
import { readdirSync } from 'node:fs';
import { runToEnd, startServe } from '../../support/lab';
import { scratchFile } from '../../support/mcx';
import type { Row } from '../row';

const CASES = ['5.4.MCPTT', '6.1.1.3.MCPTT', '6.1.1.4.MCPTT', '6.1.3.MCData', '6.2.4.MCPTT'];
const PER_RUN = 20;
/** Each run has keys of its own, and SAKKE keeps tables for the last 16 keys. */
const WARM_UP = 20 * PER_RUN;

/** Counts timers itself, since Node lists only those that keep the process alive. */
const PROBE = `const { createHook } = require('node:async_hooks');
const timers = new Set();
createHook({ init: (id, type) => type === 'Timeout' && timers.add(id), destroy: (id) => timers.delete(id) }).enable();
process.on('SIGUSR2', () => {
  gc();
  setImmediate(() => {
    gc();
    const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
    const megabytes = { inUse: (heapUsed + arrayBuffers) / 2 ** 20, resident: rss / 2 ** 20 };
    console.log('probe', ++probes, JSON.stringify({ ...megabytes, timers: timers.size }));
  });
});
let probes = 0;`;

export default {
  async measure([number = '1000']) {
    const NODE_OPTIONS = `--expose-gc --require ${scratchFile('probe.cjs', PROBE)}`;
    const serve = await startServe({}, [], { env: { NODE_OPTIONS } });
    let probes = 0;
    async function after(cases: number) {
      for (let done = 0; done < cases; done += PER_RUN) {
        const results = await runToEnd(serve.lab, { selectors: CASES, repeat: PER_RUN / CASES.length });
        const wrong = results.cases.find(({ verdict }) => verdict !== 'pass');
        if (wrong) throw new Error(`${wrong.id}: ${wrong.verdict}`);
      }
      serve.child.kill('SIGUSR2');
      const [, figures] = await serve.prints(new RegExp(`^probe ${++probes} (.*)\\n`, 'm'));
      return { ...JSON.parse(figures!), files: readdirSync(`/proc/${serve.child.pid}/fd`).length };
    }
    try {
      const early = await after(WARM_UP);
      const late = await after(Number(number));
      const title = `${number} cases in one \`mcx serve\``;
      const name = `after ${WARM_UP} to warm up`;
      return [
        {
          what: `${title}, memory in use`,
          unit: 'MB',
          measured: late.inUse,
          baseline: { name, value: early.inUse },
          atMost: 1.1,
        },
        {
          what: `${title}, resident memory, all threads`,
          unit: 'MB',
          measured: late.resident,
          baseline: { name, value: early.resident },
          atMost: 1.2,
        },
        {
          what: `${title}, added sockets and files`,
          unit: 'open',
          measured: late.files - early.files,
          atMost: 2,
        },
        { what: `${title}, added timers`, unit: 'pending', measured: late.timers - early.timers, atMost: 2 },
      ];
    } finally {
      await serve.stop();
    }
  },
} satisfies Row;
