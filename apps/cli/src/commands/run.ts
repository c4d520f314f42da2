import { type Results, ResultsFolder } from '@mcx/report';
import { startEmbeddedTestbed } from '../embedded-testbed';
import { ExitCode } from '../exit';
import { loadConfig } from '../load-config';
import { print } from '../output';
import { readBaseline } from '../run/baseline';
import { untilInterrupted } from '../run/interruption';
import { forVariations } from '../run/reference-ue';
import { runInfoOf } from '../run/run-info';
import { RunRecorder } from '../run/run-recorder';
import { selectCases, type SelectionOptions } from '../run/selection';
import { Terminal } from '../run/terminal';
import { ueConnectorOf } from '../run/ue-control';

const REFERENCE_BENCHES = 4;

export interface RunOptions extends SelectionOptions {
  readonly config?: string;
  readonly out: string;
  readonly parallel?: number;
  readonly fault?: readonly string[];
  readonly variation?: readonly string[];
  readonly repeat?: number;
  readonly baseline?: string;
  readonly keepGoing?: boolean;
  readonly warnings?: boolean;
}

/** A failure that the baseline lists does not count. */
function exitCodeOf({ cases, interrupted }: Results): ExitCode {
  const verdicts = cases.map(({ verdict, baseline }) => (baseline === 'known' ? 'pass' : verdict));
  if (verdicts.includes('fail')) return ExitCode.Failed;
  const undecided = interrupted || verdicts.includes('inconclusive') || verdicts.includes('error');
  return undecided || !verdicts.includes('pass') ? ExitCode.Undecided : ExitCode.Passed;
}

export async function run(selectors: string[], options: RunOptions): Promise<ExitCode> {
  const { fault: faults = [], variation: variations = [], repeat = 1, keepGoing } = options;
  const config = await loadConfig(options.config, (input) => forVariations(input, variations));
  const connectUe = ueConnectorOf(config, options, (lines) => terminal.interject(lines));
  const parallel = options.parallel ?? (config.network.sipPort === 0 ? REFERENCE_BENCHES : 1);
  const folder = new ResultsFolder(options.out);
  const cases = await selectCases(selectors, options, folder);
  const baseline = options.baseline === undefined ? undefined : await readBaseline(options.baseline);
  if (cases.length === 0) {
    print('No case is left to run.');
    return ExitCode.Undecided;
  }
  await folder.assertWritable();

  const recorder = new RunRecorder(folder, runInfoOf(config, faults, variations, keepGoing), {
    cases,
    repeat,
    baseline,
  });
  const terminal = new Terminal({
    directory: options.out,
    total: cases.length * repeat,
    conformance: recorder.results.conformance,
    showWarnings: options.warnings ?? false,
    statusLine: process.stdout.isTTY,
  });
  await untilInterrupted(async (signal) => {
    const testbed = await startEmbeddedTestbed();
    await testbed.controller
      .run({
        cases: cases.flatMap((testCase) => Array.from({ length: repeat }, () => testCase)),
        config,
        connectUe,
        parallel,
        keepGoing,
        signal,
        onEvent: (testCase, event) => terminal.observe(testCase, event),
        async onCaseEnded(record) {
          const result = await recorder.add(record);
          if (result) terminal.caseEnded(result);
        },
      })
      .finally(() => testbed.close());
    await folder.writeResults(recorder.results);
  });
  terminal.summarise(recorder.results);
  return exitCodeOf(recorder.results);
}
