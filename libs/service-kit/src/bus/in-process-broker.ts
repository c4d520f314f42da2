import { type Broker, type BrokerMessage, type BusHeaders, NoResponders, type Subscription } from './broker';

interface Subscriber {
  readonly handler: (message: BrokerMessage) => void;
  readonly queue: string | undefined;
}

/** Carries bytes only, in order and never during the sender's call, so that code behaves as it does on NATS. */
export class InProcessBroker implements Broker {
  private readonly subscribers = new Map<string, Set<Subscriber>>();

  publish(subject: string, data: Uint8Array, headers: BusHeaders): void {
    this.deliver(subject, { data, headers });
  }

  request(subject: string, data: Uint8Array, headers: BusHeaders, timeoutMs: number): Promise<Uint8Array> {
    if (!this.subscribers.has(subject)) return Promise.reject(new NoResponders());
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => reject(new Error(`no reply within ${timeoutMs} ms`)), timeoutMs);
      const respond = (reply: Uint8Array): void => {
        clearTimeout(timer);
        queueMicrotask(() => resolve(reply));
      };
      this.deliver(subject, { data, headers, respond });
    });
  }

  subscribe(subject: string, handler: (message: BrokerMessage) => void, queue?: string): Subscription {
    const subscriber = { handler, queue };
    const all = this.subscribers.get(subject) ?? new Set();
    this.subscribers.set(subject, all.add(subscriber));
    return {
      unsubscribe: () => {
        if (all.delete(subscriber) && all.size === 0) this.subscribers.delete(subject);
      },
    };
  }

  close(): Promise<void> {
    this.subscribers.clear();
    return Promise.resolve();
  }

  private deliver(subject: string, message: BrokerMessage): void {
    const servedQueues = new Set<string>();
    for (const { handler, queue } of this.subscribers.get(subject) ?? []) {
      if (queue !== undefined) {
        if (servedQueues.has(queue)) continue;
        servedQueues.add(queue);
      }
      queueMicrotask(() => handler(message));
    }
  }
}
