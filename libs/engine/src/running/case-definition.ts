import type { StepScope } from './step-scope';

/** Where a case's steps come from: an approved suite, a step table, or only a title and the core specifications. */
export type Basis = 'approved' | 'specified' | 'derived';

/** What a step does. Nothing happens until a step, or another action, runs it. */
export interface Action<Result = void> {
  readonly title: string;
  run(scope: StepScope): Promise<Result>;
}

export const action = <Result = void>(
  title: string,
  run: (scope: StepScope) => Promise<Result>,
): Action<Result> => ({ title, run });

export interface Step {
  /** A row of the step table. It can fail the case, but records no pass. */
  <Result>(label: string, action: Action<Result>): Promise<Result>;
  /** A row with a verdict. */
  verdict<Result>(label: string, action: Action<Result>): Promise<Result>;
}

export interface CaseScript<Context> {
  preamble?(context: Context): Promise<void>;
  body(context: Context): Promise<void>;
  postamble?(context: Context): Promise<void>;
}
