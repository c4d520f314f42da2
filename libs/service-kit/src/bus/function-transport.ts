import { type BenchSettings, type FunctionName, subjects } from '@mcx/contracts';
import { type CustomTransportStrategy, Server } from '@nestjs/microservices';
import type { Tracer } from '@opentelemetry/api';
import { isObservable, lastValueFrom } from 'rxjs';
import { BenchLink } from '../bench-link';
import type { Environment } from '../environment';
import { reasonOf } from '../errors';
import { traceContextOf } from '../telemetry';
import type { BrokerMessage, Subscription } from './broker';
import { CLOSE_COMMAND } from './bus';
import { type CommandEnvelope, decode, encode } from './codec';

export const OPEN_PATTERN = 'open';

/** All that one function holds for one bench. Closing it frees the bench's sockets and timers. */
export interface BenchState {
  close?(): void | Promise<void>;
}

interface OpenBench {
  readonly link: BenchLink;
  readonly state: BenchState;
  readonly subscription: Subscription;
}

/** The Nest transport of a network function: it keeps the function's benches and routes commands to them. */
export class FunctionTransport extends Server implements CustomTransportStrategy {
  private readonly benches = new Set<OpenBench>();
  private readonly tracer: Tracer;
  private opening?: Subscription;

  constructor(
    private readonly name: FunctionName,
    private readonly environment: Environment,
  ) {
    super();
    this.tracer = environment.telemetry.tracer(name);
  }

  listen(ready: () => void): void {
    const open = (message: BrokerMessage): void => this.answer(message, this.open(message));
    this.opening = this.environment.broker.subscribe(subjects.open(this.name), open, this.name);
    ready();
  }

  async close(): Promise<void> {
    this.opening?.unsubscribe();
    await Promise.all([...this.benches].map((bench) => this.closeBench(bench)));
  }

  on(): never {
    throw new Error('The bus has no status events');
  }

  unwrap<T>(): T {
    return this.environment.broker as T;
  }

  private async open({ data, headers }: BrokerMessage): Promise<void> {
    const settings = decode<CommandEnvelope>(data).request as BenchSettings;
    const link = new BenchLink(this.name, settings, this.environment, this.tracer, traceContextOf(headers));
    const state = (await this.invoke(OPEN_PATTERN, link)) as BenchState;
    const subscription = this.environment.broker.subscribe(
      subjects.commands(settings.id, this.name),
      (message) => this.answer(message, this.execute(bench, message), link),
    );
    const bench: OpenBench = { link, state, subscription };
    this.benches.add(bench);
  }

  private async execute(bench: OpenBench, { data, headers }: BrokerMessage): Promise<unknown> {
    const { name, request } = decode<CommandEnvelope>(data);
    if (name === CLOSE_COMMAND) return this.closeBench(bench);
    const parent = headers.traceparent ? traceContextOf(headers) : undefined;
    return bench.link.span(name, {}, () => this.invoke(name, request, bench.state), parent);
  }

  private async closeBench(bench: OpenBench): Promise<void> {
    bench.subscription.unsubscribe();
    if (this.benches.delete(bench)) await bench.state.close?.();
  }

  private async invoke(pattern: string, request: unknown, state?: BenchState): Promise<unknown> {
    const handler = this.getHandlerByPattern(pattern);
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
