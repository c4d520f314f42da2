import type { Config, Provisioning } from '@mcx/parameters';
import type { CaseEvent, CaseInfo, CaseRecord } from '@mcx/report';
import type { CaseOptions, TestCase } from '@mcx/suite';
import type { UpperTester } from '@mcx/upper-tester';

/** The UE of one case, by way of its user. */
export interface UeSession extends UpperTester {
  /** Leaves the UE switched off, however the case ended. */
  close(): Promise<void>;
}

/** Gives a bench its UE. `onBreakdown` is for a fault in the means of control, which is never a verdict. */
export type UeConnector = (
  provisioning: Provisioning,
  onBreakdown: (error: Error) => void,
  runSignal?: AbortSignal,
) => UeSession;

/** Where a case stands in a lab. */
export interface CaseOrigin {
  readonly runId: string;
  readonly benchName?: string;
  /** The W3C trace context of the call that started the run. */
  readonly traceparent?: string;
}

export interface CaseRequest extends Partial<Pick<CaseOptions, 'keepGoing' | 'onComparison'>> {
  readonly config: Config;
  readonly connectUe: UeConnector;
  readonly origin?: CaseOrigin;
  /** Aborting ends the running cases as `error` and starts no more. */
  readonly signal?: AbortSignal;
  onEvent?(testCase: CaseInfo, event: CaseEvent): void;
}

export interface RunRequest extends CaseRequest {
  readonly cases: readonly TestCase[];
  /** How many benches are in use at once. */
  readonly parallel: number;
  /** The case's bench is already free. A rejection stops the run. */
  onCaseEnded(record: CaseRecord): void | Promise<void>;
}
