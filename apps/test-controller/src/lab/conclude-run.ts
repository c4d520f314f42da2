import { resolveConfig } from '@mcx/parameters';
import { type CaseResult, caseResultOf, RESULTS_FILE, type Results, type ResultsFolder } from '@mcx/report';
import { allCases } from '@mcx/suite';
import type { Job } from '../store/run-store';
import type { LabContext } from './context';
import type { RunEvent } from './lab';
import { runConfigOf } from './run-config';
import type { RunWriter } from './run-writer';

const NO_TRACE = '0'.repeat(32);

const startedCases = (events: readonly RunEvent[]): string[] =>
  events.flatMap((event) => (event.kind === 'caseStarted' ? [event.caseId] : []));

function openPrompts(events: readonly RunEvent[]): Set<string> {
  const open = new Set<string>();
  for (const event of events) {
    if (event.kind === 'prompt') open.add(event.promptId);
    if (event.kind === 'promptClosed') open.delete(event.promptId);
  }
  return open;
}

async function resultsSoFar(
  context: LabContext,
  { id, order }: Job,
  folder: ResultsFolder,
): Promise<Results> {
  if (await context.store.file(id, RESULTS_FILE)) return folder.read();
  let config = resolveConfig();
  try {
    ({ config } = runConfigOf(context, order));
  } catch {
    // The lab's configuration has changed under the run, which must end all the same.
  }
  return context.tools.recorder(folder, config, order, []).results;
}

/** Ends a run that nobody carries out. The cases that had ended keep their results; those under way are errors. */
export async function concludeRun(
  context: LabContext,
  job: Job,
  writer: RunWriter,
  reason: string,
): Promise<void> {
  const events = await writer.takeOver();
  if (events.at(-1)?.kind === 'runEnded') return context.store.dequeue(job.id);
  if (writer.run.state === 'ended') return writer.end();

  const folder = writer.folder();
  const earlier = await resultsSoFar(context, job, folder);
  const started = startedCases(events);
  const cases = allCases.flatMap(({ id, title, basis }): CaseResult[] => {
    const kept = earlier.cases.find((result) => result.id === id);
    const attempts = kept ? (kept.attempts?.verdicts.length ?? 1) : 0;
    const cutShort = started.filter((each) => each === id).length > attempts;
    if (!cutShort || (kept && kept.verdict !== 'pass')) return kept ? [kept] : [];
    const outcome = { verdict: 'error', reason, steps: [], warnings: [] } as const;
    return [caseResultOf({ id, title, basis, outcome, durationMs: 0, traceId: NO_TRACE, events: [] })];
  });
  await folder.writeReport({ ...earlier, interrupted: true, cases });
  await writer.update({ verdicts: Object.fromEntries(cases.map(({ id, verdict }) => [id, verdict])) });

  for (const promptId of openPrompts(events)) writer.tell({ kind: 'promptClosed', promptId });
  const told = events.flatMap((event) => (event.kind === 'caseEnded' ? [event.result.id] : []));
  for (const result of cases.filter(({ id }) => !told.includes(id))) {
    writer.tell({ kind: 'attemptEnded', caseId: result.id, verdict: result.verdict });
    writer.tell({ kind: 'caseEnded', result });
  }
  await writer.end(reason);
  context.environment.logger.warn({ run: job.id, reason }, 'run ended');
}
