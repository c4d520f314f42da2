import type { BenchEvent, BenchSettings, FunctionName } from '@mcx/contracts';
import { type Config, type Identities, identitiesOf } from '@mcx/parameters';
import {
  type Attributes,
  type Context,
  context,
  SpanStatusCode,
  trace,
  type Tracer,
} from '@opentelemetry/api';
import { BenchBus } from './bus/bus';
import type { Environment } from './environment';
import { reasonOf } from './errors';
import type { Placement } from './hosting/placement';
import type { SideThread } from './hosting/side-thread';
import { messageSpanOf } from './message-span';

/** One function's handle on one bench: its settings, the other functions, and the event stream. */
export class BenchLink extends BenchBus {
  readonly config: Config;
  readonly ids: Identities;

  constructor(
    readonly name: FunctionName,
    readonly settings: BenchSettings,
    private readonly environment: Environment,
    private readonly tracer: Tracer,
    /** The trace of whoever opened the bench: a packet from the UE brings none of its own. */
    private readonly benchTrace: Context,
  ) {
    super(environment.broker, settings.id);
    this.config = settings.config;
    this.ids = identitiesOf(settings.config.parameters, settings.service);
  }

  /** Runs `work` in a span of this function. */
  async span<T>(
    name: string,
    attributes: Attributes,
    work: () => T | Promise<T>,
    parent?: Context,
  ): Promise<T> {
    if (!this.environment.telemetry.exporting) return work();
    const within = parent ?? this.currentTrace();
    const span = this.tracer.startSpan(
      name,
      { attributes: { 'mcx.bench': this.benchId, ...attributes } },
      within,
    );
    try {
      return await context.with(trace.setSpan(within, span), work);
    } catch (error) {
      span.setStatus({ code: SpanStatusCode.ERROR, message: reasonOf(error) });
      throw error;
    } finally {
      span.end();
    }
  }

  /** Starts work that nobody awaits, such as handling a packet. Its failure is a breakdown, not a crash. */
  spawn(name: string, attributes: Attributes, work: () => unknown): void {
    this.span(name, attributes, work, this.benchTrace).catch((error: unknown) => this.breakDown(error));
  }

  /** A message to or from the UE also becomes a span of the function that handled it. */
  override publish(event: BenchEvent): void {
    const message = this.environment.telemetry.exporting ? messageSpanOf(event) : undefined;
    if (message) void this.span(message.name, message.attributes, () => undefined);
    super.publish(event);
  }

  get placement(): Placement {
    return this.environment.placement;
  }

  get keyThread(): SideThread | undefined {
    return this.environment.keyThread;
  }

  log(level: 'info' | 'warn' | 'error', message: string, details?: object): void {
    const { id, name = id, traceId } = this.settings;
    this.environment.logger[level]({ service: this.name, bench: name, traceId, ...details }, message);
  }

  breakDown(error: unknown): void {
    this.log('error', 'breakdown', { err: error });
    this.publish({ kind: 'breakdown', peer: this.name, reason: reasonOf(error) });
  }

  private currentTrace(): Context {
    return trace.getSpanContext(context.active()) ? context.active() : this.benchTrace;
  }
}
