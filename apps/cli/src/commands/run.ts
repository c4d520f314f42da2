import { secretValues } from '@mcx/parameters';
import { ResultsFolder } from '@mcx/report';
import { defaultParallel } from '@mcx/test-controller';
import { startEmbeddedTestbed } from '../embedded-testbed';
import { ExitCode } from '../exit';
import { loadConfig } from '../load-config';
import { print } from '../output';
import { readBaseline } from '../run/baseline';
import { exitCodeOf } from '../run/exit-code';
import { untilInterrupted } from '../run/interruption';
import { forVariations } from '../run/reference-ue';
import { runInfoOf } from '../run/run-info';
import { RunRecorder } from '../run/run-recorder';
import { selectCases, type SelectionOptions } from '../run/selection';
import { terminalFor } from '../run/terminal-for';
import { ueConnectorOf } from '../run/ue-control';

export interface RunOptions extends SelectionOptions {
  readonly config?: string;
  readonly bench?: string;
  readonly out: string;
  readonly parallel?: number;
  readonly fault?: readonly string[];
  readonly variation?: readonly string[];
  readonly repeat?: number;
  readonly baseline?: string;
  readonly keepGoing?: boolean;
  readonly warnings?: boolean;
}

export async function run(selectors: string[], options: RunOptions): Promise<ExitCode> {
  const { fault: faults = [], variation: variations = [], repeat = 1, keepGoing } = options;
  const config = await loadConfig(options.config, (input) => forVariations(input, variations), options.bench);
  const connectUe = ueConnectorOf(config, options, (lines) => terminal.interject(lines));
  const parallel = options.parallel ?? defaultParallel(config);
  const folder = new ResultsFolder(options.out, secretValues(config));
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
  const terminal = terminalFor(
    options,
    cases.length * repeat,
    recorder.results.conformance,
    recorder.results.jaegerUrl,
  );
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
    await folder.writeReport(recorder.results);
  });
  terminal.summarise(recorder.results);
  return exitCodeOf(recorder.results);
}
