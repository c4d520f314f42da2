// What the console and the controller that serves it tell each other. Both come from one build.
import type { Verdict } from './case-view';
import type { CaseSummary } from './report-view';
import type { ViewUpdate } from './updates';

interface Described {
  readonly name: string;
  readonly description: string;
}

/** What the lab offers; it does not change while the lab runs. */
export interface Catalogue {
  readonly toolVersion: string;
  readonly jaegerUrl?: string;
  readonly cases: readonly { readonly id: string; readonly title: string; readonly basis: string }[];
  /** Each with a case that catches it. */
  readonly faults: readonly (Described & { readonly case: string })[];
  readonly variations: readonly Described[];
}

export interface BenchView {
  readonly name: string;
  readonly control: string;
  readonly state: 'idle' | 'live' | 'busy';
  readonly runId?: string;
  readonly queued: number;
  readonly address: string;
  readonly sipPort: number;
}

export interface RunView {
  readonly id: string;
  readonly bench?: string;
  readonly startedBy?: string;
  readonly state: 'queued' | 'running' | 'ended';
  readonly control: string;
  readonly caseIds: readonly string[];
  readonly faults?: readonly string[];
  readonly variations?: readonly string[];
  readonly repeat: number;
  readonly createdAt: string;
  readonly startedAt?: string;
  readonly endedAt?: string;
  readonly verdicts: Readonly<Record<string, Verdict>>;
  readonly reason?: string;
  readonly notes: readonly string[];
  readonly conformance: boolean;
}

export interface Overview {
  readonly benches: readonly BenchView[];
  /** Oldest first, as they are served. */
  readonly unfinished: readonly RunView[];
  readonly recent: readonly RunView[];
}

export interface PromptView {
  readonly promptId: string;
  readonly caseId: string;
  readonly type: 'action' | 'check';
  readonly text: string;
  readonly needsConfirmation: boolean;
}

export type RunUpdate = { readonly sequence: number; readonly time: string } & (
  | { readonly kind: 'runStarted' }
  | { readonly kind: 'caseStarted' | 'attemptEnded'; readonly caseId: string }
  | ({ readonly kind: 'prompt' } & PromptView)
  | { readonly kind: 'promptClosed'; readonly promptId: string }
  | { readonly kind: 'caseEnded'; readonly summary: CaseSummary }
  | { readonly kind: 'runEnded'; readonly run: RunView }
);

/** Either the new run, or the settings in which it would differ from the earlier one. */
export type Rerun = { readonly run: RunView } | { readonly differences: readonly string[] };

/** How much of a growing ladder a page has. */
export interface LadderPosition {
  /** A page that has another one must drop what it has. */
  readonly edition: string;
  readonly revision: number;
}

export interface LadderChanges extends LadderPosition {
  readonly updates: readonly ViewUpdate[];
  /** Of a ladder that forgets: the IDs of all its arrows. */
  readonly kept?: readonly number[];
}

/** As `mcx run --last-failed` has it. */
export const needsRerun = (verdict: Verdict): boolean => verdict !== 'pass' && verdict !== 'not-applicable';
