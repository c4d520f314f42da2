import { setMaxListeners } from 'node:events';
import type { Finding } from '../matching/template';
import type { Action, CaseScript, Step } from './case-definition';
import { nowUs } from './clock';
import { GuardClock } from './guard-clock';
import {
  type CaseOutcome,
  type Phase,
  type StepEvent,
  type StepFinding,
  stepName,
  type StepRecord,
  type Subject,
  type Verdict,
} from './outcome';
import { Departure, type ScopeHost, StepScope } from './step-scope';

export interface Guard {
  readonly ms: number;
  readonly clause: string;
}

export interface RunOptions extends Pick<ScopeHost, 'policy' | 'keepGoing' | 'onComparison' | 'remoteLoad'> {
  /** Over the whole case: its expiry is a failure in any phase. */
  readonly caseGuard: Guard;
  readonly preambleGuard: Guard;
  emit(event: StepEvent): void;
  /** Runs around each step, for instance to give it a span. */
  aroundStep?<T>(step: Omit<StepRecord, 'durationMs'>, run: () => Promise<T>): Promise<T>;
  /** Runs at the end of each step, to report what went wrong beside it. */
  afterStep?(scope: StepScope): void;
}

interface OpenStep extends Omit<StepRecord, 'durationMs'> {
  readonly index: number;
  readonly findings: StepFinding[];
}

const isError = ({ severity }: Finding): boolean => severity === 'error';

/** One run of one case: it keeps the steps' record and decides the verdict. */
export class CaseRun {
  private readonly ending = new AbortController();
  private readonly guardClock = new GuardClock();
  private readonly open = new Set<OpenStep>();
  private readonly steps: StepRecord[] = [];
  private readonly findings: StepFinding[] = [];
  private startedSteps = 0;
  private phase: Phase = 'preamble';
  private departure?: { readonly step: string; readonly verdict: Verdict };
  private breakdown?: string;
  private waitingCut?: () => void;

  readonly step: Step = Object.assign(
    <T>(label: string, action: Action<T>) => this.runStep(label, action, false),
    {
      verdict: <T>(label: string, action: Action<T>) => this.runStep(label, action, true),
    },
  );

  constructor(private readonly options: RunOptions) {
    setMaxListeners(0, this.ending.signal);
  }

  /** Ends the case for a cause that is not the UE's. A departure that is already on record still stands. */
  abort(reason: string): void {
    if (this.ending.signal.aborted) return;
    this.breakdown = reason;
    this.ending.abort(new Error(reason));
  }

  /** Ends the case on a departure that no step awaits. It is charged to the step in progress, or to the next. */
  cutShort(subject: Subject, finding: Finding): void {
    const step = [...this.open].at(-1);
    if (!step) return void (this.waitingCut ??= () => this.cutShort(subject, finding));
    this.record(step, subject, [finding]);
    this.ending.abort();
  }

  async run<Context>(script: CaseScript<Context>, context: Context): Promise<CaseOutcome> {
    const { signal } = this.ending;
    const ended = new Promise((resolve) => signal.addEventListener('abort', resolve));
    this.guard(this.options.caseGuard, 'the case', 'fail', signal);
    if (!signal.aborted) await Promise.race([ended, this.runPhases(script, context)]);
    this.ending.abort();
    for (const step of this.open) this.close(step, this.breakdown === undefined ? undefined : 'error');
    return this.outcome();
  }

  private async runPhases<Context>(script: CaseScript<Context>, context: Context): Promise<void> {
    const preambleOver = new AbortController();
    this.guard(this.options.preambleGuard, 'the preamble', 'inconclusive', preambleOver.signal);
    this.ending.signal.addEventListener('abort', () => preambleOver.abort());
    try {
      await script.preamble?.(context);
      preambleOver.abort();
      this.phase = 'body';
      await script.body(context);
      this.phase = 'postamble';
      await script.postamble?.(context);
    } catch (error) {
      if (!(error instanceof Departure)) this.abort(error instanceof Error ? error.message : String(error));
    }
  }

  private guard({ ms, clause }: Guard, what: string, verdict: Verdict, over: AbortSignal): void {
    const expire = (): void => {
      const step = [...this.open].at(-1);
      if (!step) return this.abort(`the guard timer of ${what} ran out between steps`);
      const finding = {
        path: 'guard timer',
        expected: `${what} ends within ${ms / 1000} s`,
        received: 'still running',
      };
      this.record(step, { message: step.title }, [{ severity: 'error', ...finding, clause }], verdict);
      this.ending.abort();
    };
    this.guardClock
      .elapse(ms, over)
      .then(expire, (error: Error) => over.aborted || this.abort(error.message));
  }

  private async runStep<T>(label: string, action: Action<T>, hasVerdict: boolean): Promise<T> {
    const { signal } = this.ending;
    signal.throwIfAborted();
    const started = { phase: this.phase, label, title: action.title, startedUs: nowUs() };
    const step: OpenStep = { ...started, index: this.startedSteps++, findings: [] };
    const record: ScopeHost['record'] = (subject, findings) => this.record(step, subject, findings);
    const scope = new StepScope({ ...this.options, signal, record, guardClock: this.guardClock });
    const run = async (): Promise<T> => {
      this.open.add(step);
      this.options.emit({ kind: 'stepStarted', step: started });
      this.waitingCut?.();
      signal.throwIfAborted();
      const result = await action.run(scope);
      this.options.afterStep?.(scope);
      this.close(step, hasVerdict ? 'pass' : undefined);
      return result;
    };
    return this.options.aroundStep?.(started, run) ?? run();
  }

  private record(step: OpenStep, subject: Subject, findings: readonly Finding[], verdict?: Verdict): void {
    if (this.ending.signal.aborted) return;
    const name = stepName(step);
    const located = findings.map((finding) => ({ ...finding, ...subject, step: name }));
    step.findings.push(...located);
    this.findings.push(...located);
    this.options.emit({ kind: 'judged', step: name, subject, findings });
    if (!findings.some(isError)) return;
    this.departure ??= { step: name, verdict: verdict ?? (step.phase === 'body' ? 'fail' : 'inconclusive') };
  }

  private close(step: OpenStep, verdictIfClean: StepRecord['verdict']): void {
    if (!this.open.delete(step)) return;
    const { index, findings, ...started } = step;
    const departed = step.phase === 'body' ? 'fail' : 'inconclusive';
    const verdict = findings.some(isError) ? departed : verdictIfClean;
    const record = { ...started, ...(verdict && { verdict }), durationMs: (nowUs() - step.startedUs) / 1000 };
    this.steps[index] = record;
    this.options.emit({ kind: 'stepEnded', step: record, findings });
  }

  private outcome(): CaseOutcome {
    const { steps, departure, breakdown } = this;
    const warnings = this.findings.filter((finding) => !isError(finding));
    if (!departure)
      return { verdict: breakdown === undefined ? 'pass' : 'error', steps, warnings, reason: breakdown };
    const failure = { step: departure.step, findings: this.findings.filter(isError) };
    return { verdict: departure.verdict, steps, warnings, failure, reason: breakdown };
  }
}
