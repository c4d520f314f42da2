import type { Basis, Finding, Phase, StepFinding, StepRecord, Verdict } from '@mcx/engine';
import type { CaseRecord } from './case-record';
import { printable } from './printable';

export const RESULTS_SCHEMA_VERSION = 1;

export interface ResultFinding extends Finding {
  readonly step: string;
  /** Such as "Floor Ack from the UE". */
  readonly message: string;
  /** In the case's capture. */
  readonly frame?: number;
}

export interface StepResult {
  readonly label: string;
  readonly title: string;
  readonly verdict?: StepRecord['verdict'];
  readonly durationMs: number;
  /** The UE's slowest response in the step, if it gave any. */
  readonly responseMs?: number;
}

export interface CaseResult {
  readonly id: string;
  readonly title: string;
  readonly basis: Basis;
  readonly verdict: Verdict;
  /** Why the verdict is `error` or `not-applicable`. */
  readonly reason?: string;
  readonly durationMs: number;
  readonly traceId: string;
  readonly preamble: readonly StepResult[];
  /** The rows of the case's step table that were reached. */
  readonly steps: readonly StepResult[];
  readonly postamble: readonly StepResult[];
  readonly failure?: { readonly step: string; readonly findings: readonly ResultFinding[] };
  readonly warnings: readonly ResultFinding[];
  /** Relative to the results folder. */
  readonly capture?: string;
  /** The file with the case's ladder and messages, likewise. */
  readonly view?: string;
  /** Of a repeated case. The rest of the result is that of its worst attempt. */
  readonly attempts?: { readonly verdicts: readonly Verdict[]; readonly unstable: boolean };
  /** Against a baseline: it failed as listed there, or is listed and passed. */
  readonly baseline?: 'known' | 'vanished';
}

/** How a run was set up. It holds no secrets. */
export interface RunInfo {
  readonly toolVersion: string;
  readonly startedAt: string;
  readonly profile: string;
  /** The quirks that were set against the profile. */
  readonly quirks: Readonly<Record<string, boolean>>;
  /** False with waivers, `keepGoing` or anything `unobserved`: a pass in such a run does not show conformance. */
  readonly conformance: boolean;
  /** The stages and protections that the UE could go without, the implied ones included. */
  readonly waivers: readonly string[];
  /** Cases went on past mismatches. */
  readonly keepGoing: boolean;
  /** The one that carried the SIP, and what went unchecked behind it. Left out, it is `sockets`. */
  readonly frontEnd?: { readonly name: string; readonly unobserved: readonly string[] };
  readonly access: string;
  /** The factor on waits that exist only for a radio or a person. */
  readonly waitScale: number;
  readonly ue: {
    readonly control: string;
    readonly faults: readonly string[];
    readonly variations: readonly string[];
  };
  /** The configuration and the parameters by name. */
  readonly settings?: Readonly<Record<string, string>>;
  /** Where a browser finds the traces. */
  readonly jaegerUrl?: string;
}

/** The contents of results.json. */
export interface Results extends RunInfo {
  readonly schemaVersion: typeof RESULTS_SCHEMA_VERSION;
  /** The run was stopped before all of its cases had started. */
  readonly interrupted: boolean;
  readonly cases: readonly CaseResult[];
}

export interface CaptureInfo {
  readonly file: string;
  /** By packet ID. */
  readonly frames: ReadonlyMap<string, number>;
}

export interface ViewInfo {
  readonly file: string;
  /** In the order of the outcome's steps. */
  readonly responseMs: readonly (number | undefined)[];
}

const rounded = (ms: number): number => Math.round(ms * 10) / 10;

export function caseResultOf(record: CaseRecord, capture?: CaptureInfo, view?: ViewInfo): CaseResult {
  const { id, title, basis, traceId, outcome } = record;
  const stepsOf = (wanted: Phase): StepResult[] =>
    outcome.steps
      .map((step, index) => ({ ...step, responseMs: view?.responseMs[index] }))
      .filter(({ phase }) => phase === wanted)
      .map(({ label, title, verdict, durationMs, responseMs }) => ({
        label,
        title,
        verdict,
        durationMs: rounded(durationMs),
        responseMs,
      }));
  const located = ({ packetId, ...finding }: StepFinding): ResultFinding => ({
    ...finding,
    frame: packetId === undefined ? undefined : capture?.frames.get(packetId),
  });
  return {
    id,
    title,
    basis,
    verdict: outcome.verdict,
    reason: outcome.reason,
    durationMs: Math.round(record.durationMs),
    traceId,
    preamble: stepsOf('preamble'),
    steps: stepsOf('body'),
    postamble: stepsOf('postamble'),
    failure: outcome.failure && {
      step: outcome.failure.step,
      findings: outcome.failure.findings.map(located),
    },
    warnings: outcome.warnings.map(located),
    capture: capture?.file,
    view: view?.file,
  };
}

export function countVerdicts(cases: readonly Pick<CaseResult, 'verdict'>[]): Record<Verdict, number> {
  const counts = { pass: 0, fail: 0, inconclusive: 0, error: 0, 'not-applicable': 0 };
  for (const { verdict } of cases) counts[verdict]++;
  return counts;
}

export interface Departure {
  /** Such as "step 13  Floor Ack from the UE". */
  readonly heading: string;
  readonly frame?: number;
  readonly findings: ResultFinding[];
}

/** Findings by the message that they are about. */
export function departuresOf(findings: readonly ResultFinding[]): Departure[] {
  const departures = new Map<string, Departure>();
  for (const finding of findings) {
    const { step, message, frame } = finding;
    const heading = `step ${printable(step)}  ${printable(message)}`;
    const departure = departures.get(`${heading} ${frame}`) ?? { heading, frame, findings: [] };
    departure.findings.push(finding);
    departures.set(`${heading} ${frame}`, departure);
  }
  return [...departures.values()];
}

/** The UE is to blame for these. An error is the tester's. */
export const departed = ({ verdict }: CaseResult): boolean =>
  verdict === 'fail' || verdict === 'inconclusive';
