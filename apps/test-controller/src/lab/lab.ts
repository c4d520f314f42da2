import type { Finding, Phase, Verdict } from '@mcx/engine';
import type { CaseResult } from '@mcx/report';
import type { Answer } from '@mcx/user-control';

/** A standing test bed, whatever carries the calls. Each rejects with a LabError for the caller's mistakes. */
export interface Lab {
  benches(): Promise<BenchStatus[]>;
  /** PEM. */
  caCertificate(): Promise<string>;
  /** Validates the order, so it may come straight from a client. The cases' traces link to `traceparent`. */
  start(order: RunOrder, traceparent?: string): Promise<Run>;
  run(runId: string): Promise<Run>;
  /** Newest first. */
  runs(filter?: { readonly bench?: string; readonly limit?: number }): Promise<Run[]>;
  /** The events after that sequence number, up to `runEnded` or until the signal aborts. */
  watch(runId: string, afterSequence: number, signal: AbortSignal): AsyncIterable<RunEvent>;
  answer(runId: string, promptId: string, answer: Answer): Promise<void>;
  abort(runId: string): Promise<void>;
  /** Paths as in a local results folder. */
  files(runId: string): Promise<string[]>;
  file(runId: string, name: string): Promise<Buffer>;
  /** What UEs send between runs, from now on; of every bench unless one is named. */
  watchLive(bench: string | undefined, signal: AbortSignal): AsyncIterable<LiveMessage>;
}

export class LabError extends Error {
  override readonly name = 'LabError';

  constructor(
    readonly code: 'invalid' | 'notFound' | 'conflict' | 'unavailable' | 'unauthenticated',
    message: string,
  ) {
    super(message);
  }
}

export interface BenchStatus {
  readonly name: string;
  readonly control: string;
  readonly state: 'idle' | 'live' | 'busy';
  readonly runId?: string;
  /** How many runs wait for it. */
  readonly queued: number;
  /** Of the P-CSCF. Port 0 stands for a new one in every case. */
  readonly address: string;
  readonly sipPort: number;
}

export interface RunOrder {
  /** A UUID of the caller's choice, which makes a repeated call harmless. */
  readonly id?: string;
  /** None means every case. */
  readonly selectors?: readonly string[];
  /** Without it the reference UE runs, on a bench of its own. */
  readonly bench?: string;
  /** An mcx.yaml with the files that it names read in. Addresses, ports and UE control stay the lab's. */
  readonly config?: unknown;
  readonly faults?: readonly string[];
  readonly variations?: readonly string[];
  readonly parallel?: number;
  readonly repeat?: number;
  readonly keepGoing?: boolean;
  readonly baseline?: readonly { readonly caseId: string; readonly step?: string }[];
  /** Abort the run when nobody has watched it for `api.reattachSeconds`. */
  readonly attended?: boolean;
  /** A name for the others who wait for the bench. Nothing vouches for it. */
  readonly startedBy?: string;
}

export interface Run {
  readonly id: string;
  readonly bench?: string;
  readonly state: 'queued' | 'running' | 'ended';
  readonly control: string;
  readonly caseIds: readonly string[];
  readonly repeat: number;
  readonly createdAt: string;
  readonly startedAt?: string;
  readonly endedAt?: string;
  /** By case id, for the cases that have ended. */
  readonly verdicts: Readonly<Record<string, Verdict>>;
  /** Why the run was cut short. */
  readonly reason?: string;
  /** The caller's settings that the lab did not take. */
  readonly notes: readonly string[];
  /** False for a run with waivers or one that keeps going: its passes are conditional. */
  readonly conformance: boolean;
  /** These three are as in its order. */
  readonly startedBy?: string;
  readonly faults?: readonly string[];
  readonly variations?: readonly string[];
}

export interface PromptNews {
  readonly kind: 'prompt';
  readonly caseId: string;
  readonly promptId: string;
  readonly type: 'action' | 'check';
  readonly text: string;
  /** No message will show that the action was done. Other actions are closed when the UE's message arrives. */
  readonly needsConfirmation: boolean;
}

export type RunNews =
  | { readonly kind: 'runStarted' }
  | { readonly kind: 'caseStarted'; readonly caseId: string }
  | {
      readonly kind: 'stepStarted' | 'stepEnded';
      readonly caseId: string;
      readonly phase: Phase;
      readonly label: string;
      readonly title: string;
      readonly verdict?: Verdict;
    }
  | { readonly kind: 'user'; readonly caseId: string; readonly text: string; readonly answer?: boolean }
  | PromptNews
  | { readonly kind: 'promptClosed'; readonly promptId: string }
  /** One for each repeat of a case. */
  | { readonly kind: 'attemptEnded'; readonly caseId: string; readonly verdict: Verdict }
  /** After the last attempt, when the case's files can be fetched. */
  | { readonly kind: 'caseEnded'; readonly result: CaseResult }
  | { readonly kind: 'runEnded'; readonly run: Run };

/** Sequence numbers count from 1, without gaps. */
export type RunEvent = RunNews & { readonly sequence: number; readonly time: string };

export interface LiveMessage {
  readonly bench: string;
  readonly time: string;
  /** Such as "REGISTER". */
  readonly kind: string;
  readonly findings: readonly Finding[];
}
