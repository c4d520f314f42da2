// One case as a page shows it. Plain JSON, in which every text is already masked, bounded and printable.

export type Verdict = 'pass' | 'fail' | 'inconclusive' | 'error' | 'not-applicable';

export interface FindingView {
  readonly severity: 'error' | 'warning';
  /** The names of the fields from the top, joined with dots. */
  readonly path: string;
  readonly expected: string;
  readonly received: string;
  readonly clause: string;
  readonly quirk?: string;
}

export interface FieldView {
  readonly name: string;
  readonly value?: string;
  readonly children?: readonly FieldView[];
}

export interface XmlView {
  readonly title: string;
  readonly text: string;
}

export interface MessageView {
  readonly fields: readonly FieldView[];
  /** The XML bodies, decrypted. */
  readonly xml?: readonly XmlView[];
  readonly raw?: string;
  /** How `raw` differs from the octets on the wire. */
  readonly rawNote?: string;
}

export interface ArrowView {
  /** Its index in the case's arrows. */
  readonly id: number;
  /** From the case's first event. */
  readonly atMs: number;
  /** Lanes: `user`, `ue` or the name of a network function. With both the same, it is a remark on that lane. */
  readonly from: string;
  readonly to: string;
  /** Such as SIP, HTTP, Floor or IPCAN. */
  readonly protocol: string;
  readonly label: string;
  /** The key of the step that judged it, or else of the one in progress. */
  readonly step?: string;
  /** Transport and addresses. */
  readonly route?: string;
  /** In the case's capture. */
  readonly frame?: number;
  /** How long the UE took to send this, after the message or the user's action that called for it. */
  readonly responseMs?: number;
  /** How many packets it stands for, if several: retransmissions, or a burst of voice. */
  readonly count?: number;
  readonly message?: MessageView;
  readonly findings?: readonly FindingView[];
}

export interface StepView {
  /** Its name in a failure, such as `13` or `preamble 1`; with `~2` if the name comes a second time. */
  readonly key: string;
  readonly phase: 'preamble' | 'body' | 'postamble';
  readonly label: string;
  readonly title: string;
  readonly atMs: number;
  /** Absent while it runs. */
  readonly durationMs?: number;
  readonly verdict?: Verdict;
}

export interface CaseView {
  readonly steps: readonly StepView[];
  /** In the order of their events, which can differ slightly from that of their times. */
  readonly arrows: readonly ArrowView[];
  /** How many arrows were left out to bound the size. */
  readonly omitted: number;
}

export const CASE_VIEW_VERSION = 1;

/** The contents of a case's view.json.gz. */
export interface StoredCaseView extends CaseView {
  readonly schemaVersion: typeof CASE_VIEW_VERSION;
}

export function severityOf(findings: readonly FindingView[] = []): FindingView['severity'] | undefined {
  return findings.some(({ severity }) => severity === 'error') ? 'error' : findings[0]?.severity;
}

/** By step key: the UE's slowest response in that step. */
export function responseTimes(arrows: readonly ArrowView[]): Map<string, number> {
  const times = new Map<string, number>();
  for (const { step, responseMs } of arrows) {
    if (step !== undefined && responseMs !== undefined)
      times.set(step, Math.max(responseMs, times.get(step) ?? 0));
  }
  return times;
}
