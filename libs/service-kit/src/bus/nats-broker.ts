import { setTimeout as sleep } from 'node:timers/promises';
import {
  createInbox,
  Events,
  headers as natsHeaders,
  type Msg,
  type MsgHdrs,
  type NatsConnection,
} from 'nats';
import type { ServiceSettings } from '../hosting/settings';
import type { SharedKeystore } from '../pki/keystore';
import {
  type Broker,
  type BrokerMessage,
  type BusHeaders,
  NoResponders,
  type RemoteBus,
  type Subscription,
} from './broker';
import { fragment, Reassembly } from './fragments';
import { JetStream } from './jetstream';
import { openConnection } from './nats-connection';
import { TurnBatch } from './turn-batch';

const HEADER_ROOM = 4096;
const NO_RESPONDERS = 503;
/** After a stall of this process, timers fire before the replies that have long arrived are read. */
const LAST_CHANCE_MS = 250;
const CLOSE_LIMIT_MS = 2000;
const DISCONNECTED = 'the connection to NATS was lost';

function toNats(headers: BusHeaders): MsgHdrs | undefined {
  const entries = Object.entries(headers);
  if (entries.length === 0) return undefined;
  const converted = natsHeaders();
  for (const [name, value] of entries) converted.set(name, value);
  return converted;
}

const fromNats = (headers: MsgHdrs | undefined): BusHeaders =>
  Object.fromEntries(headers?.keys().map((name) => [name, headers.get(name)]) ?? []);

/** It takes its replies itself, as they too may come in fragments. */
export class NatsBroker implements Broker, RemoteBus {
  readonly remote: RemoteBus = this;
  readonly livenessMs: number;
  readonly jetStream: JetStream;
  connected = true;
  private readonly inbox = createInbox();
  private readonly pending = new Map<string, (reply: Uint8Array | Error) => void>();
  private readonly disconnectListeners = new Set<() => void>();
  private readonly batch = new TurnBatch((subject, data) => this.publish(subject, data, {}));
  private requests = 0;

  private constructor(
    private readonly connection: NatsConnection,
    settings: ServiceSettings,
  ) {
    this.livenessMs = settings.MCX_LIVENESS_SECONDS * 1000;
    this.jetStream = new JetStream(connection, this, settings.MCX_NATS_REPLICAS);
    this.receive(`${this.inbox}.*`, undefined, ({ subject, headers }, data) =>
      this.pending.get(subject)?.(headers?.code === NO_RESPONDERS ? new NoResponders() : data),
    );
    void this.followStatus();
  }

  static async connect(settings: ServiceSettings, name: string): Promise<NatsBroker> {
    return new NatsBroker(await openConnection(settings, name), settings);
  }

  get maxPayload(): number {
    return (this.connection.info?.max_payload ?? 2 ** 20) - HEADER_ROOM;
  }

  readonly sharedKeystore: SharedKeystore = (candidate) => this.jetStream.agreeOn('keystore', candidate);

  publish(subject: string, whole: Uint8Array, common: BusHeaders, reply?: string): void {
    if (this.connection.isClosed()) return;
    this.batch.flush();
    for (const { data, headers } of fragment(whole, common, this.maxPayload))
      this.connection.publish(subject, data, { headers: toNats(headers), reply });
  }

  append(subject: string, data: Uint8Array): void {
    this.batch.add(subject, data);
  }

  request(subject: string, data: Uint8Array, headers: BusHeaders, timeoutMs: number): Promise<Uint8Array> {
    if (!this.connected) return Promise.reject(new Error(DISCONNECTED));
    const reply = `${this.inbox}.${++this.requests}`;
    return new Promise((resolve, reject) => {
      const settle = (outcome: Uint8Array | Error): void => {
        clearTimeout(timer);
        this.pending.delete(reply);
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome);
      };
      const giveUp = (): void => settle(new Error(`no reply within ${timeoutMs} ms`));
      let timer = setTimeout(() => (timer = setTimeout(giveUp, LAST_CHANCE_MS)), timeoutMs);
      this.pending.set(reply, settle);
      this.publish(subject, data, headers, reply);
    });
  }

  subscribe(subject: string, handler: (message: BrokerMessage) => void, queue?: string): Subscription {
    return this.receive(subject, queue, ({ reply }, data, headers) => {
      const respond = reply ? (answer: Uint8Array): void => this.publish(reply, answer, {}) : undefined;
      handler({ data, headers, respond });
    });
  }

  onDisconnect(listener: () => void): Subscription {
    this.disconnectListeners.add(listener);
    return { unsubscribe: () => void this.disconnectListeners.delete(listener) };
  }

  /** Rejects if the client gives up the connection for good. Otherwise it resolves after `close`. */
  async closed(): Promise<void> {
    const error = await this.connection.closed();
    if (error) throw new Error(`the connection to NATS has ended: ${error.message}`);
  }

  /** Resolves when the server has seen all that was sent, subscriptions included. */
  flush(): Promise<void> {
    this.batch.flush();
    return this.connection.flush().catch(() => undefined);
  }

  async close(): Promise<void> {
    if (this.connected) await Promise.race([this.flush(), sleep(CLOSE_LIMIT_MS, undefined, { ref: false })]);
    this.dropRequests();
    await this.connection.close();
  }

  private receive(
    subject: string,
    queue: string | undefined,
    take: (message: Msg, data: Uint8Array, headers: BusHeaders) => void,
  ): Subscription {
    const reassembly = new Reassembly();
    return this.connection.subscribe(subject, {
      queue,
      callback: (error, message) => {
        if (error) return;
        const headers = fromNats(message.headers);
        const data = reassembly.add({ data: message.data, headers });
        if (data) take(message, data, headers);
      },
    });
  }

  private async followStatus(): Promise<void> {
    for await (const { type } of this.connection.status()) {
      if (type === Events.Reconnect) this.connected = true;
      if (type !== Events.Disconnect || !this.connected) continue;
      for (const listener of [...this.disconnectListeners]) listener();
      this.dropRequests();
    }
  }

  private dropRequests(): void {
    this.connected = false;
    for (const settle of [...this.pending.values()]) settle(new Error(DISCONNECTED));
  }
}
