// The suite and some faults, repeated while every core is kept busy. An argument sets the number of rounds.
import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { mcx, mcxRun } from '../../support/mcx';
import type { Row } from '../row';

const EVERY_NTH_FAULT = 20;

/** It ends with its parent, whose pipe then closes. */
const SPIN = `process.stdin.on('end', () => process.exit()).resume();
(function spin() { for (const end = Date.now() + 100; Date.now() < end; ); setImmediate(spin); })();`;

async function verdictsOf(args: string[], rounds: string) {
  const { results } = await mcxRun([...args, '--repeat', rounds]);
  return results.cases.flatMap(({ verdict, attempts }) => attempts?.verdicts ?? [verdict]);
}

export default {
  async measure([rounds = '20']) {
    const faults: { name: string; case: string; step: string }[] = JSON.parse(
      (await mcx(['faults', '--json'])).stdout,
    );
    const spinners = Array.from({ length: availableParallelism() }, () =>
      spawn(process.execPath, ['-e', SPIN]),
    );
    try {
      const good = await verdictsOf([], rounds);
      const bad = [];
      for (const fault of faults.filter((_, index) => index % EVERY_NTH_FAULT === 0))
        bad.push(...(await verdictsOf([fault.case, '--fault', fault.name], rounds)));
      const blamed = good.filter((verdict) => verdict === 'fail' || verdict === 'inconclusive');
      const count = (verdicts: string[], wanted: string) => verdicts.filter((each) => each === wanted).length;
      return [
        { what: `Busy cores: a good UE blamed, of ${good.length}`, measured: blamed.length },
        { what: `Busy cores: a faulty UE passed, of ${bad.length}`, measured: count(bad, 'pass') },
        { what: 'Busy cores: the verdict `error`', measured: count([...good, ...bad], 'error') },
      ].map((figure) => ({ ...figure, unit: 'cases', atMost: 0 }));
    } finally {
      for (const spinner of spinners) spinner.kill();
    }
  },
} satisfies Row;
