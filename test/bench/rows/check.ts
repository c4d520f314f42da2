// `mcx check` on a large capture of calls with voice. An argument gives its size in MB.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeLargeCapture } from '../../support/large-capture';
import { mcxRun, program, scratch } from '../../support/mcx';
import { tool } from '../../support/prerequisites';
import type { Row } from '../row';

const CASE = '6.1.1.1.MCPTT';

/** Runs a program under GNU time, with its output in a file. Throws unless its exit code is 0. */
function timed(output: string, command: string[]) {
  const usage = `${output}.usage`;
  const script = 'output=$1; shift; exec /usr/bin/time -f "%U %S %M" -o "$0" "$@" > "$output"';
  execFileSync('sh', ['-c', script, usage, output, ...command], { stdio: 'pipe' });
  const [user, system, kilobytes] = readFileSync(usage, 'utf8').split(' ').map(Number);
  return { seconds: user! + system!, megabytes: kilobytes! / 1024 };
}

export default {
  needs: [tool('tshark'), tool('/usr/bin/time')],
  async measure([size = '500']) {
    const { out } = await mcxRun([CASE]);
    const folder = scratch();
    const [capture, report] = [join(folder, 'large.pcap'), join(folder, 'report.json')];
    try {
      writeLargeCapture(join(out, CASE, 'capture.pcapng'), capture, Number(size) * 1e6);
      const ours = timed(report, [process.execPath, program('mcx'), 'check', capture, '--json']);
      const theirs = timed(join(folder, 'tshark.txt'), ['tshark', '-n', '-r', capture]);
      const { messages } = JSON.parse(readFileSync(report, 'utf8')).summary;
      const what = `\`mcx check\` on ${size} MB with ${messages} client messages`;
      const baseline = { name: '`tshark -n -r`', value: theirs.seconds };
      return [
        { what: `${what}, CPU time`, unit: 's', measured: ours.seconds, baseline, atMost: 1 },
        { what: `${what}, peak memory`, unit: 'MB', measured: ours.megabytes, atMost: 300 },
      ];
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
} satisfies Row;
