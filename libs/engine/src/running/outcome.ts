import type { Finding } from '../matching/template';

export type Verdict = 'pass' | 'fail' | 'inconclusive' | 'error' | 'not-applicable';
export type Phase = 'preamble' | 'body' | 'postamble';

/** What a finding is about. */
export interface Subject {
  /** Such as "Floor Ack from the UE". */
  readonly message: string;
  /** Names the packet in the capture. */
  readonly packetId?: string;
}

export type StepFinding = Finding & Subject & { readonly step: string };

export interface StepRecord {
  readonly phase: Phase;
  readonly label: string;
  readonly title: string;
  /** `pass` only on a verdict step; any other on the step where it happened. */
  readonly verdict?: Exclude<Verdict, 'not-applicable'>;
  readonly startedUs: number;
  readonly durationMs: number;
}

export interface CaseOutcome {
  readonly verdict: Verdict;
  /** Of all phases, in the order in which they started. */
  readonly steps: readonly StepRecord[];
  /** The first step at which the UE departed. A run that keeps going adds the findings of later steps. */
  readonly failure?: { readonly step: string; readonly findings: readonly StepFinding[] };
  readonly warnings: readonly StepFinding[];
  /** Why the verdict is `error` or `not-applicable`. */
  readonly reason?: string;
}

export type StepEvent =
  | { readonly kind: 'stepStarted'; readonly step: Omit<StepRecord, 'durationMs'> }
  | { readonly kind: 'stepEnded'; readonly step: StepRecord; readonly findings: readonly StepFinding[] }
  | {
      readonly kind: 'judged';
      readonly step: string;
      readonly subject: Subject;
      readonly findings: readonly Finding[];
    };

/** A step's name in a failure: the labels of the preamble and the postamble belong to other tables. */
export const stepName = ({ phase, label }: Pick<StepRecord, 'phase' | 'label'>): string =>
  phase === 'body' ? label : `${phase} ${label}`;
