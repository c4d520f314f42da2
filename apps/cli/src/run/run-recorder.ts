import type { Verdict } from '@mcx/engine';
import {
  type CaseInfo,
  type CaseRecord,
  type CaseResult,
  type Results,
  RESULTS_SCHEMA_VERSION,
  type ResultsFolder,
  type RunInfo,
  worstFirst,
} from '@mcx/report';
import { againstBaseline, type Baseline } from './baseline';

export interface RunPlan {
  readonly cases: readonly CaseInfo[];
  readonly repeat: number;
  readonly baseline?: Baseline;
}

/** Keeps the results folder up to date, case by case, so that nothing finished is ever lost. */
export class RunRecorder {
  private readonly recorded = new Map<string, CaseResult>();
  private readonly verdicts = new Map<string, Verdict[]>();
  private writing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly folder: ResultsFolder,
    private readonly info: RunInfo,
    private readonly plan: RunPlan,
  ) {}

  get results(): Results {
    const { cases, repeat } = this.plan;
    return {
      schemaVersion: RESULTS_SCHEMA_VERSION,
      ...this.info,
      interrupted: cases.some(({ id }) => this.verdicts.get(id)?.length !== repeat),
      cases: cases.flatMap(({ id }) => this.recorded.get(id) ?? []),
    };
  }

  /** Gives the case's result once its last attempt is in. */
  add(record: CaseRecord): Promise<CaseResult | undefined> {
    const added = this.writing.then(() => this.write(record));
    this.writing = added;
    return added;
  }

  private async write(record: CaseRecord): Promise<CaseResult | undefined> {
    const { id, outcome } = record;
    const { repeat, baseline } = this.plan;
    const verdicts = [...(this.verdicts.get(id) ?? []), outcome.verdict];
    const earlier = this.recorded.get(id);
    const keepsEarlier =
      earlier && worstFirst.indexOf(earlier.verdict) <= worstFirst.indexOf(outcome.verdict);
    const worst = keepsEarlier ? earlier : againstBaseline(await this.folder.writeCase(record), baseline);
    const result =
      repeat > 1 ? { ...worst, attempts: { verdicts, unstable: new Set(verdicts).size > 1 } } : worst;
    this.verdicts.set(id, verdicts);
    this.recorded.set(id, result);
    await this.folder.writeResults(this.results);
    return verdicts.length === repeat ? result : undefined;
  }
}
