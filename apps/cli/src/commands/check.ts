import { join } from 'node:path';
import { secretValues } from '@mcx/parameters';
import { CaptureReport, REPORT_FILE, ResultsError, ResultsFolder } from '@mcx/report';
import { checkInput } from '../check/check-input';
import { openInput } from '../check/input';
import { writeCheckPage } from '../check/page';
import { jsonLayout, printReport, terminalLayout } from '../check/report';
import { ExitCode } from '../exit';
import { loadConfig } from '../load-config';
import { print } from '../output';

/** Apart from the report of a run, whose capture may be the very file that is checked. */
const DEFAULT_OUT = 'results/check';

export interface CheckOptions {
  readonly config?: string;
  readonly json?: boolean;
  readonly out?: string;
}

export async function check(file: string, options: CheckOptions): Promise<ExitCode> {
  // A USIM key that is not configured is a random one.
  let hasUsimKey = false;
  const config = await loadConfig(options.config, (input) => {
    const { algorithm, k, op, opc } = input.usim ?? {};
    hasUsimKey = k !== undefined && (algorithm === 'xor' || (op ?? opc) !== undefined);
    return input;
  });
  const input = await openInput(file);
  const folder = new ResultsFolder(options.out ?? DEFAULT_OUT);
  if (options.out !== undefined) await folder.assertWritable();
  const page = new CaptureReport(secretValues(config));
  const { messages, notes } = checkInput(input, config, hasUsimKey, page);
  const summary = await printReport(options.json ? jsonLayout : terminalLayout, messages, notes);
  try {
    await writeCheckPage(folder, page, { name: input.name, config, summary, notes: notes() });
    if (!options.json && summary.messages > 0) print(`The report is ${join(folder.directory, REPORT_FILE)}`);
  } catch (error) {
    // A page that nobody asked for is no reason to lose the verdict.
    if (!(error instanceof ResultsError) || options.out !== undefined) throw error;
    console.error(`mcx: ${error.message}`);
  }
  if (summary.messages === 0) return ExitCode.Undecided;
  return summary.errors > 0 ? ExitCode.Failed : ExitCode.Passed;
}
