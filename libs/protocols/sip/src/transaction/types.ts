import type { SipMessage, SipRequest, SipResponse } from '../message';

/** Where bytes came from or go to. The layer reads `reliable` and hands the rest back untouched. */
export interface Peer {
  readonly reliable: boolean;
}

/** In milliseconds (RFC 3261 table 4). */
export interface SipTimers {
  readonly t1: number;
  readonly t2: number;
  readonly t4: number;
}

export interface TransactionOptions<P extends Peer> {
  send(bytes: Buffer, peer: P): void;
  /** A new request other than ACK. An INVITE that has no response after 200 ms gets a 100 from the layer. */
  onRequest(request: SipRequest, peer: P): void;
  /** The first ACK of a final response, whether 2xx or not. */
  onAck?(ack: SipRequest, peer: P, response: SipResponse): void;
  /** For 64*T1 a final response to an INVITE got no ACK, or a reliable provisional response no PRACK. */
  onUnacknowledged?(response: SipResponse, request: SipRequest): void;
  /** A repeated request, response or ACK, which the layer has dealt with. */
  onRetransmission?(message: SipMessage, peer: P): void;
  /** A response or ACK that no transaction awaits. */
  onStray?(message: SipMessage, peer: P): void;
  timers?: Partial<SipTimers>;
  /** Replaces serializeSip, for instance to send compact forms. */
  serialize?(message: SipMessage): Buffer;
}

export interface ResponseHandlers<P extends Peer> {
  /** Each distinct response, once. A 2xx to an INVITE is for the caller to acknowledge. */
  onResponse?(response: SipResponse, peer: P): void;
  /** Timer B or F fired, or a cancelled INVITE got no final response. */
  onTimeout?(): void;
}

/** What a transaction needs from the layer. */
export interface Context<P extends Peer> extends Omit<TransactionOptions<P>, 'timers' | 'serialize'> {
  readonly timers: SipTimers;
  serialize(message: SipMessage): Buffer;
}
