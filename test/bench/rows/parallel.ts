// Wall time of the cases whose steps are known, with the specification's waits. Arguments select fewer.
import { configFile, mcx, mcxRun } from '../../support/mcx';
import type { Row } from '../row';

const PARALLEL = 16;

async function knownStepCases() {
  const cases: { id: string; basis: string }[] = JSON.parse((await mcx(['list', '--json'])).stdout);
  return cases.filter(({ basis }) => basis !== 'derived').map(({ id }) => id);
}

async function timeRun(selectors: readonly string[], parallel: number) {
  const config = configFile({ limits: { waitScale: 1 } });
  const start = performance.now();
  const { results } = await mcxRun([...selectors, '--config', config, '--parallel', String(parallel)]);
  const seconds = (performance.now() - start) / 1000;
  const wrong = results.cases.filter(({ verdict }) => verdict !== 'pass');
  if (wrong.length > 0) {
    throw new Error(
      `with --parallel ${parallel}, ${wrong.map(({ id, verdict }) => `${id}: ${verdict}`).join(', ')}`,
    );
  }
  return { seconds, cases: results.cases };
}

export default {
  async measure(args) {
    const selectors = args.length > 0 ? args : await knownStepCases();
    const together = await timeRun(selectors, PARALLEL);
    const alone = await timeRun(selectors, 1);
    // No run can be shorter than its longest case.
    const longest = Math.max(...alone.cases.map(({ durationMs }) => durationMs)) / 1000;
    return [
      {
        what: `${alone.cases.length} cases with waits unscaled, \`--parallel ${PARALLEL}\`, wall time (longest case ${longest.toFixed(0)} s)`,
        unit: 's',
        measured: together.seconds,
        baseline: { name: 'one at a time', value: alone.seconds },
        atMost: 0.1,
      },
    ];
  },
} satisfies Row;
