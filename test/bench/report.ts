import { availableParallelism, cpus, loadavg, totalmem, type } from 'node:os';
import type { Figure, Row } from './row';

const rounded = (value: number) => Number(value.toPrecision(3));
const line = (...cells: string[]) => console.log(`| ${cells.join(' | ')} |`);

function printFigure({ what, unit, measured, baseline, atMost }: Figure) {
  const compared = measured / (baseline?.value ?? 1);
  line(
    what,
    `${rounded(measured)} ${unit}${baseline ? ` (${rounded(compared)}x)` : ''}`,
    baseline ? `${rounded(baseline.value)} ${unit}, ${baseline.name}` : '',
    `at most ${atMost}${baseline ? 'x' : ` ${unit}`}`,
    compared <= atMost ? 'met' : 'missed',
  );
  return compared <= atMost;
}

const hardware = () =>
  `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB, ${type()}, ` +
  `Node ${process.versions.node}; load average ${loadavg()[0]!.toFixed(1)} at the start.`;

async function measure(row: Row, args: readonly string[]) {
  const missing = row.needs?.filter((need) => !need.met()).map(({ name }) => name) ?? [];
  if (missing.length > 0) throw new Error(`needs ${missing.join(', ')}`);
  return row.measure(args);
}

/** Gives the exit code: 1 if a row could not be measured. A missed target is a failure only if `strict`. */
export async function report(
  rows: { name: string; load(): Promise<Row> }[],
  args: readonly string[],
  strict: boolean,
) {
  let code = 0;
  console.log(`${hardware()}\n`);
  line('What', 'Measured', 'Baseline', 'Target', 'Result');
  line(...Array(5).fill('---'));
  for (const { name, load } of rows) {
    try {
      const met = (await measure(await load(), args)).map(printFigure);
      if (strict && met.includes(false)) code = 1;
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      line(name, '', '', '', `not measured: ${reason.replace(/[\s|]+/g, ' ').trim()}`);
      code = 1;
    }
  }
  return code;
}
