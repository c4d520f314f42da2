import type { CaseSummary, PromptView, RunUpdate, RunView } from '@mcx/report-view';
import { useEffect, useState } from 'react';
import { call, get, runPath, withQuery } from '../lab/client';
import { type Fetched, repeat } from '../lab/polling';

const RECONNECT_MS = 1000;
/** The lab sends a line at least every 10 s. */
const SILENCE_MS = 35_000;

export interface RunState {
  readonly run: RunView;
  /** A case ID for each attempt under way, oldest first. */
  readonly running: readonly string[];
  readonly lastStarted?: string;
  readonly summaries: ReadonlyMap<string, CaseSummary>;
  readonly prompts: readonly PromptView[];
  /** All of the run's updates are in. */
  readonly complete: boolean;
}

function advance(state: RunState, update: RunUpdate): RunState {
  const { run, running, summaries, prompts } = state;
  switch (update.kind) {
    case 'runStarted':
      return run.state === 'queued'
        ? { ...state, run: { ...run, state: 'running', startedAt: update.time } }
        : state;
    case 'caseStarted':
      return { ...state, running: [...running, update.caseId], lastStarted: update.caseId };
    case 'attemptEnded': {
      const ended = running.indexOf(update.caseId);
      return { ...state, running: running.filter((_, index) => index !== ended) };
    }
    case 'caseEnded': {
      const { summary } = update;
      return {
        ...state,
        run: { ...run, verdicts: { ...run.verdicts, [summary.id]: summary.verdict } },
        summaries: new Map(summaries).set(summary.id, summary),
      };
    }
    case 'prompt':
      return { ...state, prompts: [...prompts, update] };
    case 'promptClosed':
      return { ...state, prompts: prompts.filter(({ promptId }) => promptId !== update.promptId) };
    case 'runEnded':
      return { ...state, run: update.run, running: [], prompts: [], complete: true };
  }
}

/** Ends when the stream does, or falls silent as over a connection that has died unnoticed. */
async function* batchesOf({ body }: Response): AsyncGenerator<RunUpdate[]> {
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  for (let unfinished = ''; reader;) {
    const patience = setTimeout(() => void reader.cancel().catch(() => undefined), SILENCE_MS);
    const { value } = await reader.read().finally(() => clearTimeout(patience));
    if (value === undefined) return;
    const lines = (unfinished + value).split('\n');
    unfinished = lines.pop() ?? '';
    yield lines.filter(Boolean).map((line) => JSON.parse(line) as RunUpdate);
  }
}

/** Replays the run from its start, so a page that was reloaded knows what any other does. */
export function useRun(runId: string): Fetched<RunState> {
  const [value, setValue] = useState<RunState>();
  const [problem, setProblem] = useState<string>();
  useEffect(() => {
    let state: RunState | undefined;
    let after = 0;
    const round = async (signal: AbortSignal): Promise<'done' | 'again'> => {
      const nothingYet = { running: [], summaries: new Map(), prompts: [], complete: false };
      state ??= { run: await get<RunView>(runPath(runId), signal), ...nothingYet };
      const response = await call(withQuery(runPath(runId, '/events'), { after }), { signal });
      setProblem(undefined);
      if (state.run.state !== 'ended') setValue(state);
      for await (const updates of batchesOf(response)) {
        state = updates.reduce(advance, state);
        after = updates.at(-1)?.sequence ?? after;
        // The past of a run that has ended is not played to the user.
        if (state.complete || state.run.state !== 'ended') setValue(state);
      }
      return state.complete ? 'done' : 'again';
    };
    return repeat(round, RECONNECT_MS, setProblem);
  }, [runId]);
  return { value, problem };
}
