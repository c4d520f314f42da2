import {
  type Context,
  context,
  defaultTextMapGetter,
  defaultTextMapSetter,
  ROOT_CONTEXT,
  trace,
  type Tracer,
} from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { W3CTraceContextPropagator } from '@opentelemetry/core';
import { resourceFromAttributes } from '@opentelemetry/resources';
import { BasicTracerProvider, BatchSpanProcessor, type SpanProcessor } from '@opentelemetry/sdk-trace-base';
import type { BusHeaders } from './bus/broker';

const propagator = new W3CTraceContextPropagator();
const EXPORT_LIMIT_MS = 3000;

/** Tracing for all the services of one process. Without a collector spans still get IDs, and go nowhere. */
export class Telemetry {
  private constructor(private readonly processors: SpanProcessor[]) {}

  static async start(env: NodeJS.ProcessEnv = process.env): Promise<Telemetry> {
    if (!env.OTEL_EXPORTER_OTLP_ENDPOINT && !env.OTEL_EXPORTER_OTLP_TRACES_ENDPOINT) return new Telemetry([]);
    const { OTLPTraceExporter } = await import('./otlp-exporter');
    context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
    // The exporter reads the standard variable only if it is given no limit.
    const exporter = new OTLPTraceExporter(
      env.OTEL_EXPORTER_OTLP_TIMEOUT ? {} : { timeoutMillis: EXPORT_LIMIT_MS },
    );
    return new Telemetry([
      new BatchSpanProcessor(exporter, { maxQueueSize: 65_536, scheduledDelayMillis: 500 }),
    ]);
  }

  get exporting(): boolean {
    return this.processors.length > 0;
  }

  tracer(service: string): Tracer {
    const resource = resourceFromAttributes({ 'service.name': service, 'service.namespace': 'mcx-testbed' });
    return new BasicTracerProvider({ resource, spanProcessors: this.processors }).getTracer('mcx-testbed');
  }

  /** Sends what is left. A collector that is down loses spans and nothing else. */
  async stop(): Promise<void> {
    await Promise.allSettled(this.processors.map((processor) => processor.shutdown()));
  }
}

export function traceHeaders(of: Context = context.active()): BusHeaders {
  const headers: BusHeaders = {};
  propagator.inject(of, headers, defaultTextMapSetter);
  return headers;
}

export const traceContextOf = (headers: BusHeaders): Context =>
  propagator.extract(ROOT_CONTEXT, headers, defaultTextMapGetter);

export const activeTraceId = (): string | undefined => trace.getActiveSpan()?.spanContext().traceId;
