import {
  connect,
  ErrorCode,
  headers as natsHeaders,
  type MsgHdrs,
  type NatsConnection,
  NatsError,
} from 'nats';
import type { Broker, BrokerMessage, BusHeaders, Subscription } from './broker';

function toNats(headers: BusHeaders): MsgHdrs {
  const converted = natsHeaders();
  for (const [name, value] of Object.entries(headers)) converted.set(name, value);
  return converted;
}

const fromNats = (headers: MsgHdrs | undefined): BusHeaders =>
  Object.fromEntries(headers?.keys().map((name) => [name, headers.get(name)]) ?? []);

export class NatsBroker implements Broker {
  private constructor(private readonly connection: NatsConnection) {}

  static async connect(url: string, name: string): Promise<NatsBroker> {
    return new NatsBroker(await connect({ servers: url, name, maxReconnectAttempts: -1 }));
  }

  publish(subject: string, data: Uint8Array, headers: BusHeaders): void {
    this.connection.publish(subject, data, { headers: toNats(headers) });
  }

  async request(
    subject: string,
    data: Uint8Array,
    headers: BusHeaders,
    timeout: number,
  ): Promise<Uint8Array> {
    try {
      return (await this.connection.request(subject, data, { headers: toNats(headers), timeout })).data;
    } catch (error) {
      const unanswered = error instanceof NatsError && error.code === ErrorCode.NoResponders;
      throw unanswered ? new Error('no responders') : error;
    }
  }

  subscribe(subject: string, handler: (message: BrokerMessage) => void, queue?: string): Subscription {
    return this.connection.subscribe(subject, {
      queue,
      callback: (error, message) => {
        if (error) return;
        const respond = message.reply ? (data: Uint8Array): void => void message.respond(data) : undefined;
        handler({ data: message.data, headers: fromNats(message.headers), respond });
      },
    });
  }

  close(): Promise<void> {
    return this.connection.drain();
  }
}
