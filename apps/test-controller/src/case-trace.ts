import { type CaseOutcome, type RunOptions, type StepEvent, type StepFinding, stepName } from '@mcx/engine';
import type { CaseInfo } from '@mcx/report';
import { traceContextOf } from '@mcx/service-kit';
import {
  type Attributes,
  type Context,
  context,
  ROOT_CONTEXT,
  type Span,
  SpanStatusCode,
  trace,
  type Tracer,
} from '@opentelemetry/api';
import type { CaseOrigin } from './run-request';

const attributesOf = ({ path, expected, received, clause, severity }: StepFinding): Attributes => ({
  'mcx.severity': severity,
  'mcx.path': path,
  'mcx.expected': expected,
  'mcx.received': received,
  'mcx.clause': clause,
});

/** A case as one trace, with a span per step. What the functions do for a step falls under that span. */
export class CaseTrace {
  private readonly root: Span;
  private readonly context: Context;
  private readonly steps = new Map<string, Span>();

  constructor(
    private readonly tracer: Tracer,
    { id, basis }: CaseInfo,
    benchId: string,
    origin?: CaseOrigin,
  ) {
    const attributes = {
      'mcx.case': id,
      'mcx.basis': basis,
      'mcx.bench': origin?.benchName ?? benchId,
      'mcx.run': origin?.runId,
    };
    const caller = trace.getSpanContext(traceContextOf({ traceparent: origin?.traceparent ?? '' }));
    this.root = tracer.startSpan(id, { attributes, links: caller && [{ context: caller }] }, ROOT_CONTEXT);
    this.context = trace.setSpan(ROOT_CONTEXT, this.root);
  }

  get traceId(): string {
    return this.root.spanContext().traceId;
  }

  around<T>(run: () => Promise<T>): Promise<T> {
    return context.with(this.context, run);
  }

  readonly aroundStep: NonNullable<RunOptions['aroundStep']> = (step, run) => {
    const name = stepName(step);
    const attributes = { 'mcx.step': name, 'mcx.title': step.title };
    const span = this.tracer.startSpan(`step ${name}`, { attributes }, this.context);
    this.steps.set(name, span);
    return context.with(trace.setSpan(this.context, span), run);
  };

  observe(event: StepEvent): void {
    if (event.kind !== 'stepEnded') return;
    const { step, findings } = event;
    const span = this.steps.get(stepName(step));
    for (const finding of findings) span?.addEvent(finding.message, attributesOf(finding));
    const failure = findings.find(({ severity }) => severity === 'error');
    if (failure)
      span
        ?.setAttributes(attributesOf(failure))
        .setStatus({ code: SpanStatusCode.ERROR, message: failure.message });
    span?.setAttribute('mcx.step.verdict', step.verdict ?? 'none').end();
  }

  end({ verdict, failure, reason }: CaseOutcome): void {
    if (verdict !== 'pass' && verdict !== 'not-applicable') {
      this.root.setStatus({ code: SpanStatusCode.ERROR, message: failure ? `step ${failure.step}` : reason });
    }
    this.root.setAttribute('mcx.verdict', verdict).end();
  }
}
