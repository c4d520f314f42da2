import { randomUUID } from 'node:crypto';
import { type BenchEvent, type BenchSettings, sipCore } from '@mcx/contracts';
import type { CaseOutcome, StepEvent } from '@mcx/engine';
import type { CaseEvent, CaseRecord } from '@mcx/report';
import { BenchBus, Environment, reasonOf, whenAborted } from '@mcx/service-kit';
import { CaseExecution, reasonNotToRun, type TestCase } from '@mcx/suite';
import { Inject, Injectable } from '@nestjs/common';
import type { Tracer } from '@opentelemetry/api';
import { openBench } from './bench-lifecycle';
import type { BenchWatchdog } from './bench-watchdog';
import { CaseTrace } from './case-trace';
import { EventOrder } from './event-order';
import { loggedUser } from './logged-user';
import type { CaseRequest } from './run-request';

const withoutSteps = (verdict: 'error' | 'not-applicable', reason: string): CaseOutcome => ({
  verdict,
  reason,
  steps: [],
  warnings: [],
});

/** With a function gone, what looked like the UE's doing may have been ours. */
const voided = ({ steps, warnings }: CaseOutcome, reason: string): CaseOutcome => ({
  verdict: 'error',
  reason,
  warnings,
  steps: steps.map((step) =>
    step.verdict && step.verdict !== 'pass' ? { ...step, verdict: 'error' } : step,
  ),
});

/** Runs one case on a bench of its own. */
@Injectable()
export class CaseRunner {
  private readonly tracer: Tracer;

  constructor(@Inject(Environment) private readonly environment: Environment) {
    this.tracer = environment.telemetry.tracer('test-controller');
  }

  /** Never rejects: whatever goes wrong in the tester is the verdict `error`. */
  async run(testCase: TestCase, request: CaseRequest): Promise<CaseRecord> {
    const { id, title, basis, service, documents } = testCase;
    const info = { id, title, basis };
    const { config, origin } = request;
    const benchId = randomUUID();
    const trace = new CaseTrace(this.tracer, info, benchId, origin);
    const settings = {
      id: benchId,
      name: origin?.benchName,
      traceId: trace.traceId,
      config,
      service,
      documents,
    };
    const events: CaseEvent[] = [];
    const emit = (event: CaseEvent): void => {
      events.push(event);
      request.onEvent?.(info, event);
    };
    const started = performance.now();
    emit({ kind: 'caseStarted' });

    const skipped = reasonNotToRun(testCase, config);
    const outcome = skipped
      ? withoutSteps('not-applicable', skipped)
      : await trace
          .around(() => this.execute(testCase, settings, request, trace, emit))
          .catch((error: unknown) => withoutSteps('error', reasonOf(error)));
    trace.end(outcome);
    const end = { outcome, durationMs: performance.now() - started, traceId: trace.traceId };
    emit({ kind: 'caseEnded', ...end });
    return { ...info, ...end, events };
  }

  private async execute(
    testCase: TestCase,
    settings: BenchSettings,
    { connectUe, signal, keepGoing = false, onComparison }: CaseRequest,
    trace: CaseTrace,
    emit: (event: CaseEvent) => void,
  ): Promise<CaseOutcome> {
    const onStep = (event: StepEvent): void => {
      trace.observe(event);
      emit(event);
    };
    const bus = new BenchBus(this.environment.broker, settings.id);
    let watchdog: BenchWatchdog | undefined;
    const sipIsLate = settings.config.network.drachtio !== undefined;
    const catchUp = async (): Promise<void> => {
      if (sipIsLate && watchdog)
        await bus.request(sipCore.catchUp).catch((error: unknown) => execution.abort(reasonOf(error)));
      await watchdog?.catchUpWithSip(`${settings.service}-server`);
    };
    const outOfOrder = bus.remote !== undefined || sipIsLate;
    const { keyThread } = this.environment;
    const remoteLoad = async (sinceMs: number): Promise<number> => {
      const busyMs = (await (bus.remote ? watchdog : keyThread)?.busyMsSince(sinceMs)) ?? 0;
      if (sipIsLate) await catchUp();
      await order.released;
      return busyMs;
    };
    const execution = new CaseExecution(testCase, settings, {
      keepGoing,
      onComparison,
      emit: onStep,
      aroundStep: trace.aroundStep,
      remoteLoad: outOfOrder || keyThread ? remoteLoad : undefined,
    });
    const observe = (event: BenchEvent): void => {
      try {
        emit(event);
        execution.observe(event);
      } catch (error) {
        execution.abort(reasonOf(error));
      }
    };
    const order = new EventOrder(catchUp, observe, sipIsLate);
    const watching = bus.watch(outOfOrder ? (event) => order.take(event) : observe);
    const interrupt = (): void => execution.abort(reasonOf(signal?.reason));
    signal?.addEventListener('abort', interrupt);
    try {
      const bench = await openBench(bus, settings);
      watchdog = bench.watchdog;
      const { lost } = watchdog;
      void whenAborted(lost).then(() => execution.abort(reasonOf(lost.reason)));
      try {
        const ue = connectUe(
          bench.provisioning,
          (error) => execution.abort(`the UE's control broke down: ${error.message}`),
          signal,
        );
        try {
          const outcome = await execution.execute(bus, loggedUser(ue, emit));
          return (await watchdog.confirm()) ? outcome : voided(outcome, reasonOf(lost.reason));
        } finally {
          await ue.close();
        }
      } finally {
        await bench.close();
        await order.released;
      }
    } finally {
      signal?.removeEventListener('abort', interrupt);
      watching.unsubscribe();
    }
  }
}
