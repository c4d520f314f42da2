import {
  branchOf,
  formatVia,
  topVia,
  serializeSip,
  setHeader,
  type SipMessage,
  type SipRequest,
  type SipResponse,
  TransactionLayer,
} from '@mcx/sip';
import type { Device } from '../device';
import { Failure } from '../runtime/failure';
import { type SipPeer, SipTransport } from './transport';

/** TS 24.229 table 7.7.1. */
const UE_TIMERS = { t1: 2000, t2: 16_000, t4: 17_000 };
/** RFC 3261 18.1.1. */
const MAX_UDP_REQUEST = 1300;

export interface TransactionUser {
  onRequest(request: SipRequest): void;
  /** Whether a final response to an INVITE was acknowledged in time. */
  onConfirmation(response: SipResponse, acknowledged: boolean): void;
}

/** Sends and receives SIP messages reliably. Everything that leaves passes the behaviour and the gate here. */
export class Transactions {
  readonly transport: SipTransport;
  private readonly layer: TransactionLayer<SipPeer>;
  /** The layer repeats the very buffer that it was given, which is how a retransmission is recognised. */
  private readonly outgoing = new WeakMap<Buffer, { message: SipMessage; sent: boolean }>();
  private readonly answered = new WeakSet<SipMessage>();
  /** The layer writes the ACK of a failure anew for each repeat of the response. */
  private lastAck?: { branch: string | undefined; bytes: Buffer };

  constructor(
    private readonly device: Device,
    user: TransactionUser,
  ) {
    const { lifetime } = device;
    this.transport = new SipTransport(device, (message, peer) => this.layer.receive(message, peer));
    this.layer = new TransactionLayer<SipPeer>({
      timers: UE_TIMERS,
      serialize: (message) => this.serialize(message),
      send: (bytes, peer) => lifetime.run(() => this.transmit(bytes, peer)),
      onRequest: (request) => user.onRequest(request),
      onAck: (_ack, _peer, response) => {
        this.answered.add(response);
        user.onConfirmation(response, true);
      },
      onUnacknowledged: (response) => lifetime.run(() => user.onConfirmation(response, false)),
    });
    lifetime.onClose(() => this.layer.close());
  }

  /** Gives the Via the transport that the size of the request calls for. */
  withTransport(request: SipRequest): SipRequest {
    const size = this.encode(request)?.bytes.length ?? 0;
    const transport = this.device.behaviour.at('transport', size > MAX_UDP_REQUEST ? 'TCP' : 'UDP', request);
    return setHeader(request, 'Via', formatVia({ ...topVia(request), transport }));
  }

  /** Resolves with the final response. */
  request(request: SipRequest, onProvisional?: () => void): Promise<SipResponse> {
    return new Promise((resolve, reject) => {
      this.layer.request(request, this.peerFor(request), {
        onResponse: (response) => {
          if (response.status >= 200 || request.method === 'INVITE') this.answered.add(request);
          if (response.status >= 200) resolve(response);
          else onProvisional?.();
        },
        onTimeout: () => reject(new Failure(`${request.method} got no response`)),
      });
    });
  }

  ack(ack: SipRequest): void {
    this.layer.ack(ack, this.peerFor(ack));
  }

  respond(request: SipRequest, response: SipResponse): void {
    this.layer.respond(request, response);
  }

  private peerFor(request: SipRequest): SipPeer {
    return this.transport.peer(topVia(request).transport === 'TCP' ? 'TCP' : 'UDP');
  }

  private encode(original: SipMessage): { message: SipMessage; bytes: Buffer } | undefined {
    const { behaviour } = this.device;
    const message = behaviour.at('sip', original);
    return message && { message, bytes: behaviour.at('sipBytes', serializeSip(message), message) };
  }

  private serialize(message: SipMessage): Buffer {
    const isAck = message.kind === 'request' && message.method === 'ACK';
    if (isAck && this.lastAck && this.lastAck.branch === branchOf(message)) return this.lastAck.bytes;
    const encoded = this.encode(message);
    const bytes = encoded?.bytes ?? Buffer.alloc(0);
    if (encoded && this.device.gate({ kind: 'sip', message: encoded.message })) {
      this.outgoing.set(bytes, { message, sent: false });
    }
    if (isAck) this.lastAck = { branch: branchOf(message), bytes };
    return bytes;
  }

  private transmit(bytes: Buffer, peer: SipPeer): void {
    const { lifetime, behaviour } = this.device;
    const entry = this.outgoing.get(bytes);
    if (!entry) return;
    // After a stall of the process, the answer may be waiting in a socket.
    if (entry.sent)
      return lifetime.runAfterDrain(() => this.answered.has(entry.message) || peer.write(bytes));
    entry.sent = true;
    const copies = peer.reliable ? 1 : behaviour.choices.sipDatagramCopies;
    for (let copy = 0; copy < copies; copy++) peer.write(bytes);
  }
}
