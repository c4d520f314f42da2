import { setTimeout as sleep } from 'node:timers/promises';
import {
  type BenchEvent,
  type BenchSettings,
  type Command,
  type FunctionName,
  subjects,
} from '@mcx/contracts';
import { reasonOf } from '../errors';
import { traceHeaders } from '../telemetry';
import { type Broker, NoResponders, type RemoteBus, type Subscription } from './broker';
import { type CommandEnvelope, decode, decodeAll, encode, type ReplyEnvelope } from './codec';
import { eventOf, type PacketRow, rowOf } from './packet-rows';

const REPLY_LIMIT_MS = 60_000;

/** A function that has just been restarted, or is reconnecting, gets this long to appear. */
const OPEN_ATTEMPTS = 12;
const OPEN_RETRY_MS = 250;

export const CLOSE_COMMAND = 'close';
export const PING_COMMAND = 'ping';

/** A function's answer to a ping. */
export interface Pulse {
  /** How long its process has been at work, rather than waiting, since it started. */
  readonly busyMs: number;
  readonly draining: boolean;
}

/** A command without a request takes no argument. */
export type RequestArgument<Request> = [Request] extends [undefined] ? [] : [request: Request];

/** The bus as one bench's users see it: typed commands out, events in. */
export class BenchBus {
  private readonly events: string;

  constructor(
    private readonly broker: Broker,
    readonly benchId: string,
  ) {
    this.events = subjects.events(benchId);
  }

  /** The same bus, for another bench of a live network. */
  of(benchId: string): BenchBus {
    return new BenchBus(this.broker, benchId);
  }

  get remote(): RemoteBus | undefined {
    return this.broker.remote;
  }

  async open(name: FunctionName, settings: BenchSettings): Promise<void> {
    const { remote } = this;
    const command = { name: 'open', request: settings };
    const choices =
      settings.name === undefined
        ? [subjects.open(name)]
        : Object.values(subjects.openNamed(name, settings.name));
    for (let attempt = 1; ; attempt++) {
      let absence: unknown;
      for (const subject of choices) {
        try {
          return void (await this.exchange(subject, name, command, remote && remote.livenessMs * 2));
        } catch (error) {
          if (!((error as Error).cause instanceof NoResponders) && remote?.connected !== false) throw error;
          absence = error;
        }
      }
      if (!remote || attempt === OPEN_ATTEMPTS) throw absence;
      await sleep(OPEN_RETRY_MS);
    }
  }

  async ping(name: FunctionName): Promise<Pulse> {
    const subject = subjects.commands(this.benchId, name);
    return (await this.exchange(subject, name, { name: PING_COMMAND }, this.remote?.livenessMs)) as Pulse;
  }

  async close(name: FunctionName): Promise<void> {
    await this.exchange(
      subjects.commands(this.benchId, name),
      name,
      { name: CLOSE_COMMAND },
      this.remote?.livenessMs,
    );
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
    const frequent = event.kind === 'packet' || event.kind === 'voice';
    const data = encode(frequent ? rowOf(event) : event);
    if (frequent && this.remote) this.remote.append(this.events, data);
    else this.broker.publish(this.events, data, {});
  }

  watch(listener: (event: BenchEvent) => void): Subscription {
    return this.broker.subscribe(this.events, ({ data }) => {
      for (const sent of decodeAll<BenchEvent | PacketRow>(data)) listener(eventOf(sent));
    });
  }

  private async exchange(
    subject: string,
    target: FunctionName,
    command: CommandEnvelope,
    limitMs = REPLY_LIMIT_MS,
  ): Promise<unknown> {
    const failure = (cause: unknown): Error =>
      new Error(`${target} could not ${command.name}: ${reasonOf(cause)}`, { cause });
    const { response, error } = await this.broker
      .request(subject, encode(command), traceHeaders(), limitMs)
      .then(
        (data) => decode<ReplyEnvelope>(data),
        (cause: unknown) => Promise.reject(failure(cause)),
      );
    if (error !== undefined) throw failure(error);
    return response;
  }
}
