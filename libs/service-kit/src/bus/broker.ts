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

export class NoResponders extends Error {
  constructor() {
    super('no responders');
  }
}

/** How often, within the liveness time, a controller pings the functions of a bench. */
export const BEATS_PER_LIVENESS = 5;

/** What only a bus between processes has. */
export interface RemoteBus {
  /** A peer that is silent for this long counts as dead. */
  readonly livenessMs: number;
  readonly connected: boolean;
  /** Like `publish`, but may be joined to the subject's next ones of this turn. No other message overtakes it. */
  append(subject: string, data: Uint8Array): void;
  /** Messages may be lost from then on. */
  onDisconnect(listener: () => void): Subscription;
}

/** The part of NATS that the services use, so that one process can stand in for it. */
export interface Broker {
  readonly remote?: RemoteBus;
  publish(subject: string, data: Uint8Array, headers: BusHeaders): void;
  /** Rejects at once, with NoResponders, if nobody subscribes to the subject. */
  request(subject: string, data: Uint8Array, headers: BusHeaders, timeoutMs: number): Promise<Uint8Array>;
  /** Of the subscribers that name the same `queue`, one gets each message, which must not be a large one. */
  subscribe(subject: string, handler: (message: BrokerMessage) => void, queue?: string): Subscription;
  close(): Promise<void>;
}
