import type { FindingView, Verdict } from './case-view';

export interface LocatedFinding extends FindingView {
  readonly step: string;
  /** Such as "Floor Ack from the UE". */
  readonly message: string;
  readonly frame?: number;
}

/** A case of a run, or a client in a capture. */
export interface CaseSummary {
  readonly id: string;
  readonly title: string;
  readonly verdict: Verdict;
  readonly basis?: string;
  readonly reason?: string;
  /** Such as "known failure". */
  readonly remarks: readonly string[];
  readonly durationMs?: number;
  readonly slowestResponseMs?: number;
  readonly errors: readonly LocatedFinding[];
  readonly warningCount: number;
  /** Those that its errors and warnings cite. */
  readonly clauses: readonly string[];
  readonly capture?: string;
  readonly traceUrl?: string;
}

export interface Setting {
  readonly name: string;
  readonly value: string;
}

export const changeKinds = ['broken', 'changed', 'fixed', 'added', 'missing'] as const;

export interface CaseChange {
  readonly id: string;
  readonly title: string;
  readonly kind: (typeof changeKinds)[number];
  readonly before?: Verdict;
  readonly after?: Verdict;
  readonly appeared: readonly LocatedFinding[];
  readonly vanished: readonly LocatedFinding[];
}

export interface Comparison {
  /** The folder of the earlier results. */
  readonly against: string;
  /** Where the two runs were not set up alike, so that a change may not be the client's. */
  readonly setupChanges: readonly string[];
  readonly changes: readonly CaseChange[];
  readonly unchanged: number;
}

/** All that report.html shows before a case is opened. */
export interface ReportView {
  readonly subject: 'run' | 'capture';
  readonly title: string;
  /** False if a pass does not show conformance; `caveats` then says why. */
  readonly conformance: boolean;
  readonly caveats: readonly string[];
  readonly facts: readonly Setting[];
  readonly settings: readonly Setting[];
  readonly cases: readonly CaseSummary[];
  readonly comparison?: Comparison;
}

/** The IDs of the page's data elements: the ReportView as JSON, and each stored case view in base64. */
export const REPORT_ELEMENT = 'report-data';
export const caseElement = (index: number): string => `case-data-${index}`;
