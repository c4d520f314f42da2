import { secretValues } from '@mcx/parameters';
import { type CaseEvent, type CaseInfo, type CaseRecord, Masking } from '@mcx/report';
import { reasonOf, whenAborted } from '@mcx/service-kit';
import { CaseLadders } from '../console/case-ladders';
import type { Job } from '../store/run-store';
import { defaultParallel } from '../test-controller';
import type { LabContext } from './context';
import type { RunNews } from './lab';
import { runConfigOf } from './run-config';
import { RunControl } from './run-control';
import type { RunWriter } from './run-writer';

function newsOf({ id: caseId }: CaseInfo, event: CaseEvent, masking: Masking): RunNews | undefined {
  switch (event.kind) {
    case 'caseStarted':
      return { kind: event.kind, caseId };
    case 'stepStarted':
    case 'stepEnded': {
      const { phase, label, title } = event.step;
      const verdict = event.kind === 'stepEnded' ? event.step.verdict : undefined;
      return { kind: event.kind, caseId, phase, label, title: masking.text(title), verdict };
    }
    case 'user':
      return { kind: event.kind, caseId, text: masking.text(event.text), answer: event.answer };
    default:
      return undefined;
  }
}

/** Carries out a queued run. If it rejects, the run is left for `concludeRun`. */
export async function executeRun(
  context: LabContext,
  { id: runId, bench: benchName, order, traceparent }: Job,
  writer: RunWriter,
  stops: readonly AbortSignal[],
): Promise<void> {
  const { controller, environment, tools, api } = context;
  const { logger, metrics } = environment;
  const control = new RunControl(environment.broker, runId, (news) => writer.tell(news));
  let ladders: CaseLadders | undefined;
  try {
    for (const stop of stops) void whenAborted(stop).then(() => control.stop(reasonOf(stop.reason)));
    if (order.attended) control.stopIfUnwatched(api.reattachSeconds);
    const { config } = runConfigOf(context, order);
    const cases = tools.cases(writer.run.caseIds);
    const secrets = secretValues(config);
    const masking = new Masking(secrets);
    ladders = new CaseLadders(environment.broker, runId, secrets);
    const folder = writer.folder(secrets);
    const recorder = tools.recorder(folder, config, order, cases);
    await writer.update({ state: 'running', startedAt: new Date().toISOString() });
    writer.tell({ kind: 'runStarted' });
    logger.info({ run: runId, bench: benchName }, 'run started');

    const onCaseEnded = async (record: CaseRecord): Promise<void> => {
      const { id: caseId, outcome, traceId, durationMs } = record;
      const { verdict, reason } = outcome;
      logger.info({ run: runId, bench: benchName, case: caseId, verdict, reason, traceId }, 'case ended');
      metrics?.observe('mcx_case_seconds', { verdict }, durationMs / 1000);
      const result = await recorder.add(record);
      if (result) await writer.update({ verdicts: { ...writer.run.verdicts, [caseId]: result.verdict } });
      writer.tell({ kind: 'attemptEnded', caseId, verdict });
      if (result) writer.tell({ kind: 'caseEnded', result });
      await writer.flush();
    };
    await controller.run({
      cases: cases.flatMap((testCase) => Array.from({ length: order.repeat }, () => testCase)),
      config,
      origin: { runId, benchName, traceparent },
      connectUe: tools.connector(config, order, control),
      parallel: order.parallel ?? defaultParallel(config),
      keepGoing: order.keepGoing,
      signal: control.signal,
      onEvent(testCase, event) {
        control.caseId = testCase.id;
        ladders?.push(testCase, event);
        const news = newsOf(testCase, event, masking);
        if (news) writer.tell(news);
      },
      onCaseEnded,
    });
    await folder.writeReport(recorder.results);
    await writer.end(control.reason);
    logger.info({ run: runId, reason: control.reason }, 'run ended');
  } finally {
    ladders?.close();
    control.close();
  }
}
