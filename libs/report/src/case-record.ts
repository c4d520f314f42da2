import type { BenchEvent } from '@mcx/contracts';
import type { Basis, CaseOutcome, StepEvent } from '@mcx/engine';

export interface CaseInfo {
  readonly id: string;
  readonly title: string;
  readonly basis: Basis;
}

/** Something that the user was told to do, or was asked. */
export interface UserEvent {
  readonly kind: 'user';
  readonly timeUs: number;
  readonly text: string;
  /** To a check. */
  readonly answer?: boolean;
}

export interface CaseEnd {
  readonly kind: 'caseEnded';
  readonly outcome: CaseOutcome;
  readonly durationMs: number;
  readonly traceId: string;
}

/** The one stream per case that feeds the terminal and every file. It ends with a `caseEnded`. */
export type CaseEvent = { readonly kind: 'caseStarted' } | StepEvent | BenchEvent | UserEvent | CaseEnd;

/** A finished case with all that happened in it. */
export interface CaseRecord extends CaseInfo, Omit<CaseEnd, 'kind'> {
  readonly events: readonly CaseEvent[];
}
