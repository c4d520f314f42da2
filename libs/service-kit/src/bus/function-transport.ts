import { type BenchSettings, type FunctionName, subjects } from '@mcx/contracts';
import { type CustomTransportStrategy, Server } from '@nestjs/microservices';
import type { Tracer } from '@opentelemetry/api';
import { isObservable, lastValueFrom } from 'rxjs';
import { BenchLink } from '../bench-link';
import type { Environment } from '../environment';
import { reasonOf } from '../errors';
import { traceContextOf } from '../telemetry';
import type { BrokerMessage, Subscription } from './broker';
import { CLOSE_COMMAND, PING_COMMAND, type Pulse } from './bus';
import { type CommandEnvelope, decode, encode } from './codec';
import { type BenchState, type OpenBench, OpenBenches } from './open-benches';

export const OPEN_PATTERN = 'open';

/** The Nest transport of a network function: it keeps the function's benches and routes commands to them. */
export class FunctionTransport extends Server implements CustomTransportStrategy {
  private readonly benches: OpenBenches;
  private readonly tracer: Tracer;
  /** By subject. */
  private readonly offers = new Map<string, Subscription>();
  private draining = false;

  constructor(
    private readonly name: FunctionName,
    private readonly environment: Environment,
  ) {
    super();
    this.tracer = environment.telemetry.tracer(name);
    this.benches = new OpenBenches(name, environment);
  }

  listen(ready: () => void): void {
    const { placement } = this.environment;
    if (placement.takes('unnamed')) this.offer(subjects.open(this.name));
    if (placement.takes('named')) {
      const { benches } = placement;
      if (!benches) this.offer(subjects.openNamed(this.name, '').any);
      for (const bench of benches ?? []) this.offer(subjects.openNamed(this.name, bench).assigned);
    }
    ready();
  }

  /** Takes no more benches, and waits for those that it has to be closed. */
  async drain(forced: AbortSignal): Promise<void> {
    this.withdraw();
    await this.benches.untilNone(forced);
  }

  async close(): Promise<void> {
    this.withdraw();
    await this.benches.stop();
  }

  on(): never {
    throw new Error('The bus has no status events');
  }

  unwrap<T>(): T {
    return this.environment.broker as T;
  }

  private offer(subject: string): void {
    if (this.draining || this.offers.has(subject)) return;
    const open = (message: BrokerMessage): void => this.answer(message, this.open(message));
    this.offers.set(subject, this.environment.broker.subscribe(subject, open, this.name));
  }

  private withdraw(): void {
    this.draining = true;
    for (const offer of this.offers.values()) offer.unsubscribe();
    this.offers.clear();
  }

  private async open({ data, headers }: BrokerMessage): Promise<void> {
    const { broker, placement } = this.environment;
    const asked = decode<CommandEnvelope>(data).request as BenchSettings;
    const settings = { ...asked, config: placement.applyTo(asked.config) };
    const link = new BenchLink(this.name, settings, this.environment, this.tracer, traceContextOf(headers));
    await this.benches.open(async () => {
      const state = (await this.invoke(OPEN_PATTERN, link)) as BenchState;
      const subscription = broker.subscribe(subjects.commands(settings.id, this.name), (message) =>
        this.answer(message, this.execute(bench, message), link),
      );
      const bench: OpenBench = { link, state, subscription, missedBeats: 0 };
      return bench;
    });
    // A device knows one address, so its bench comes back to this replica.
    if (settings.name !== undefined) this.offer(subjects.openNamed(this.name, settings.name).adopted);
  }

  private async execute(bench: OpenBench, { data, headers }: BrokerMessage): Promise<unknown> {
    const { name, request } = decode<CommandEnvelope>(data);
    if (name === CLOSE_COMMAND) return this.benches.close(bench);
    if (name === PING_COMMAND) {
      bench.missedBeats = 0;
      const busyMs = performance.eventLoopUtilization().active + (this.environment.keyThread?.busyMs ?? 0);
      return { busyMs, draining: this.draining } satisfies Pulse;
    }
    const parent = headers.traceparent ? traceContextOf(headers) : undefined;
    const started = performance.now();
    let outcome = 'error';
    try {
      const response = await bench.link.span(name, {}, () => this.invoke(name, request, bench.state), parent);
      outcome = 'ok';
      return response;
    } finally {
      const seconds = (performance.now() - started) / 1000;
      this.environment.metrics?.observe('mcx_command_seconds', { function: this.name, outcome }, seconds);
    }
  }

  private async invoke(pattern: string, request: unknown, state?: BenchState): Promise<unknown> {
    // `getHandlerByPattern` would first try the name as JSON, which costs an exception.
    const handler = this.getHandlers().get(pattern);
    if (!handler) throw new Error('no such command');
    const result: unknown = await handler(request, state);
    return isObservable(result) ? lastValueFrom(result) : result;
  }

  private answer({ respond }: BrokerMessage, outcome: Promise<unknown>, link?: BenchLink): void {
    outcome
      .then((response) => respond?.(encode({ response })))
      .catch((error: unknown) =>
        respond ? respond(encode({ error: reasonOf(error) })) : link?.breakDown(error),
      );
  }
}
