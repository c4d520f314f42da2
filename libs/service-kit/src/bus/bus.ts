import {
  type BenchEvent,
  type BenchSettings,
  type Command,
  type FunctionName,
  subjects,
} from '@mcx/contracts';
import { reasonOf } from '../errors';
import { traceHeaders } from '../telemetry';
import type { Broker, Subscription } from './broker';
import { type CommandEnvelope, decode, encode, type ReplyEnvelope } from './codec';

const REPLY_LIMIT_MS = 60_000;

export const CLOSE_COMMAND = 'close';

/** A command without a request takes no argument. */
export type RequestArgument<Request> = [Request] extends [undefined] ? [] : [request: Request];

/** The bus as one bench's users see it: typed commands out, events in. */
export class BenchBus {
  constructor(
    private readonly broker: Broker,
    readonly benchId: string,
  ) {}

  /** The same bus, for another bench of a live network. */
  of(benchId: string): BenchBus {
    return new BenchBus(this.broker, benchId);
  }

  async open(name: FunctionName, settings: BenchSettings): Promise<void> {
    await this.exchange(subjects.open(name), name, { name: 'open', request: settings });
  }

  async close(name: FunctionName): Promise<void> {
    await this.exchange(subjects.commands(this.benchId, name), name, { name: CLOSE_COMMAND });
  }

  async request<Request, Response>(
    { target, name }: Command<Request, Response>,
    ...[request]: RequestArgument<Request>
  ): Promise<Response> {
    return (await this.exchange(subjects.commands(this.benchId, target), target, {
      name,
      request,
    })) as Response;
  }

  /** Sends a command without waiting. Should it fail, its target publishes a breakdown. */
  tell<Request>({ target, name }: Command<Request>, request: Request): void {
    this.broker.publish(subjects.commands(this.benchId, target), encode({ name, request }), traceHeaders());
  }

  publish(event: BenchEvent): void {
    this.broker.publish(subjects.events(this.benchId), encode(event), {});
  }

  watch(listener: (event: BenchEvent) => void): Subscription {
    return this.broker.subscribe(subjects.events(this.benchId), ({ data }) => listener(decode(data)));
  }

  private async exchange(subject: string, target: FunctionName, command: CommandEnvelope): Promise<unknown> {
    const { response, error } = await this.broker
      .request(subject, encode(command), traceHeaders(), REPLY_LIMIT_MS)
      .then(
        (data) => decode<ReplyEnvelope>(data),
        (cause: unknown): ReplyEnvelope => ({ error: reasonOf(cause) }),
      );
    if (error !== undefined) throw new Error(`${target} could not ${command.name}: ${error}`);
    return response;
  }
}
