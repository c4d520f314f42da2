import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import type { ConfigInput } from '@mcx/parameters';
import { printable, ResultsFolder } from '@mcx/report';
import { Telemetry, traceContextOf, traceHeaders } from '@mcx/service-kit';
import { type Lab, LabError, type Run, type RunOrder } from '@mcx/test-controller';
import { SpanKind, trace } from '@opentelemetry/api';
import type { RunOptions } from '../commands/run';
import { ExitCode, UsageError } from '../exit';
import { loadConfigInput } from '../load-config';
import { colours, print } from '../output';
import { readBaseline } from '../run/baseline';
import { exitCodeOf } from '../run/exit-code';
import { untilInterrupted } from '../run/interruption';
import { selectCases } from '../run/selection';
import { terminalFor } from '../run/terminal-for';
import { connectTo, type ServerOptions } from './connect';
import { followRun } from './follow-run';
import { isUnavailable } from './reconnection';

type RemoteOptions = RunOptions & ServerOptions;

const RECONNECT_SECONDS = 60;
/** They shape a run, which `--attach` finds already made. */
const NOT_WITH_ATTACH = [
  'bench',
  'fault',
  'variation',
  'parallel',
  'repeat',
  'baseline',
  'keepGoing',
  'exclude',
  'lastFailed',
  'shard',
] as const;

async function orderOf(
  selectors: string[],
  options: RemoteOptions,
  folder: ResultsFolder,
  input?: ConfigInput,
): Promise<RunOrder> {
  const { bench, fault: faults, variation: variations, parallel, repeat, keepGoing } = options;
  const cases = await selectCases(selectors, options, folder);
  const baseline = options.baseline === undefined ? [] : await readBaseline(options.baseline);
  return {
    ...{ bench, faults, variations, parallel, repeat, keepGoing },
    id: randomUUID(),
    selectors: cases.map(({ id }) => id),
    config: input && { ...input, api: undefined },
    baseline: [...baseline].map(([caseId, step]) => ({ caseId, step })),
    attended: true,
    startedBy: `${process.env.USER || process.env.USERNAME || 'mcx run'} on ${hostname()}`.slice(0, 200),
  };
}

async function introduce(lab: Lab, { id, bench, state, notes }: Run): Promise<void> {
  const status =
    bench && state === 'queued' ? (await lab.benches()).find(({ name }) => name === bench) : undefined;
  const waits = status?.state === 'busy' && status.runId !== id;
  const lines = [
    `Run ${id} ${bench ? `on bench ${bench}` : 'with the reference UE'}`,
    ...notes,
    ...(waits ? [`The bench is busy with run ${status.runId}; waiting for it.`] : []),
  ];
  print(...lines.map((line) => colours.dim(printable(line))));
}

async function attend(
  lab: Lab,
  options: RemoteOptions,
  folder: ResultsFolder,
  begin: () => Promise<Run>,
): Promise<ExitCode> {
  const { server, reconnect = RECONNECT_SECONDS } = options;
  let run: Run | undefined;
  try {
    return await untilInterrupted(async (interrupted) => {
      run = await begin();
      await introduce(lab, run);
      const terminal = terminalFor(options, run.caseIds.length * run.repeat, run.conformance);
      await followRun(lab, run, { folder, terminal, interrupted, reconnectMs: reconnect * 1000 });
      const results = await folder.read();
      terminal.summarise(results);
      return exitCodeOf(results);
    });
  } catch (error) {
    if (!(error instanceof LabError)) throw error;
    const reason = printable(error.message);
    if (error.code === 'unauthenticated') throw new UsageError(`${reason}; set MCX_API_TOKEN`);
    if (!run && !isUnavailable(error)) throw new UsageError(reason);
    const remedy =
      run && isUnavailable(error) ? `\nTo go on: mcx run --server ${server} --attach ${run.id}` : '';
    console.error(`mcx: ${run ? 'lost' : 'cannot use'} the lab at ${server}: ${reason}${remedy}`);
    return ExitCode.Undecided;
  }
}

/** `mcx run --server`. */
export async function runRemotely(selectors: string[], options: RemoteOptions): Promise<ExitCode> {
  const { attach } = options;
  if (attach !== undefined && (selectors.length > 0 || NOT_WITH_ATTACH.some((name) => name in options)))
    throw new UsageError(
      '--attach follows a run as it was started, so it takes no cases and no options that shape a run',
    );
  const input = options.config === undefined ? undefined : await loadConfigInput(options.config);
  const folder = new ResultsFolder(options.out);
  const order = await orderOf(selectors, options, folder, input);
  if (order.selectors?.length === 0) {
    print('No case is left to run.');
    return ExitCode.Undecided;
  }
  await folder.assertWritable();

  const telemetry = await Telemetry.start();
  const parent = traceContextOf({ traceparent: process.env.TRACEPARENT ?? '' });
  const span = telemetry.tracer('mcx').startSpan('mcx run', { kind: SpanKind.CLIENT }, parent);
  const lab = await connectTo(options, input, traceHeaders(trace.setSpan(parent, span)).traceparent);
  try {
    span.setAttribute('mcx.run', attach ?? order.id ?? '');
    return await attend(lab, options, folder, () =>
      attach === undefined ? lab.start(order) : lab.run(attach),
    );
  } finally {
    lab.close();
    span.end();
    await telemetry.stop();
  }
}
