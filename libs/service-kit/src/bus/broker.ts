export type BusHeaders = Record<string, string>;

export interface BrokerMessage {
  readonly data: Uint8Array;
  readonly headers: BusHeaders;
  /** Absent when the sender wants no reply. */
  readonly respond?: (data: Uint8Array) => void;
}

export interface Subscription {
  unsubscribe(): void;
}

/** The part of NATS that the services use, so that one process can stand in for it. */
export interface Broker {
  publish(subject: string, data: Uint8Array, headers: BusHeaders): void;
  /** Rejects at once if nobody subscribes to the subject. */
  request(subject: string, data: Uint8Array, headers: BusHeaders, timeoutMs: number): Promise<Uint8Array>;
  /** Of the subscribers that name the same `queue`, one gets each message. */
  subscribe(subject: string, handler: (message: BrokerMessage) => void, queue?: string): Subscription;
  close(): Promise<void>;
}
