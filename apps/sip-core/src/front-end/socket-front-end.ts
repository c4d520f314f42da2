import type { OutgoingSip, Transit } from '@mcx/contracts';
import type { BenchLink, TcpConnection } from '@mcx/service-kit';
import {
  isKeepAlive,
  readSip,
  responseTo,
  type SipMessage,
  type SipRequest,
  type SipResponse,
  TransactionLayer,
} from '@mcx/sip';
import type { Defect } from '@mcx/wire';
import { answerablePart } from './answerable-part';
import type { Arrival, Flow, FrontEnd, FrontEndUser, PcscfEndpoints } from './front-end';
import { readStream } from './read-stream';
import { flowBack, isBehindNat, withReceived } from './return-path';
import { SentLog } from './sent-log';
import { closeListeners, type SipPorts } from './sip-ports';

/** Where a message came in. */
interface Inlet {
  readonly port: keyof SipPorts;
  readonly transit: Transit;
  readonly connection?: TcpConnection;
}

/** The peer of a transaction. */
interface Hop {
  readonly reliable: boolean;
  readonly connection?: TcpConnection;
  readonly flow: Flow;
  /** On a hop that a message came by: that message. */
  readonly arrival?: Arrival;
}

/** SIP on the bench's own sockets, byte for byte. */
export class SocketFrontEnd implements FrontEnd {
  readonly endpoints: PcscfEndpoints;
  private readonly sent: SentLog;
  private readonly transactions: TransactionLayer<Hop>;
  private closed = false;

  constructor(
    private readonly link: BenchLink,
    private readonly ports: SipPorts,
    private readonly user: FrontEndUser,
  ) {
    this.endpoints = {
      unprotected: ports.unprotected.udp.endpoint,
      protectedClient: ports.protectedClient.udp.endpoint,
      protectedServer: ports.protectedServer.udp.endpoint,
    };
    this.sent = new SentLog(link);
    this.transactions = new TransactionLayer<Hop>({
      serialize: (message) => this.sent.serialize(message),
      send: (bytes, hop) => this.write(bytes, hop),
      onRequest: (request, hop) => this.handOver(request, hop),
      onAck: (_, { arrival }, { status }) => arrival && status < 300 && user.onLoneMessage(arrival),
      onStray: (_, { arrival }) => arrival && user.onLoneMessage(arrival),
    });
    for (const port of Object.keys(ports) as (keyof SipPorts)[]) this.listen(port);
  }

  send(outgoing: OutgoingSip<SipRequest>, flow: Flow, onResponse: (response: Arrival) => void): void {
    const request = this.sent.attribute(outgoing);
    const hop = { reliable: flow.connection !== undefined, connection: flow.connection, flow };
    if (request.method === 'ACK') return this.transactions.ack(request, hop);
    this.transactions.request(request, hop, {
      onResponse: (_, { arrival }) => arrival && onResponse(arrival),
    });
  }

  async close(): Promise<void> {
    this.closed = true;
    this.transactions.close();
    await closeListeners(Object.values(this.ports));
  }

  private listen(port: keyof SipPorts): void {
    const { udp, tcp } = this.ports[port];
    udp.onDatagram((bytes, transit) => isKeepAlive(bytes) || this.receive(bytes, { port, transit }));
    tcp?.onConnection((connection) =>
      readStream(connection, (bytes, transit, defect) =>
        this.receive(bytes, { port, transit, connection }, defect),
      ),
    );
  }

  private receive(bytes: Buffer, inlet: Inlet, framing?: Defect): void {
    if (this.closed) return;
    const { value: message, defect } = framing ? { value: undefined, defect: framing } : readSip(bytes);
    if (defect) return this.link.spawn('SIP malformed', {}, () => this.refuse(bytes, inlet, defect));

    const arrival = { message, transit: inlet.transit, size: bytes.length };
    this.link.spawn(`SIP ${message.kind === 'request' ? message.method : message.status}`, {}, () => {
      const hop = { ...this.hopBack(message, inlet), arrival };
      const isRequest = message.kind === 'request';
      this.transactions.receive(isRequest ? withReceived(message, inlet.transit, hop.flow) : message, hop);
    });
  }

  private handOver(request: SipRequest, { arrival, flow }: Hop): void {
    if (arrival?.message.kind !== 'request') return;
    const respond = (outgoing: OutgoingSip<SipResponse>): void => {
      const message = withReceived(outgoing.message, arrival.transit, flow);
      this.transactions.respond(request, this.sent.attribute({ ...outgoing, message }));
    };
    this.user.onRequest({ ...arrival, message: arrival.message, flow, respond });
  }

  /** The 400 goes outside any transaction, as the request may lack what identifies one. */
  private refuse(bytes: Buffer, inlet: Inlet, defect: Defect): void {
    const { transit } = inlet;
    this.link.publish({ kind: 'malformed', transit, protocol: 'sip', defect });
    const request = answerablePart(bytes);
    if (!request) return;
    const hop = this.hopBack(request, inlet);
    this.write(this.sent.serialize(withReceived(responseTo(request, 400), transit, hop.flow)), hop);
  }

  private hopBack(message: SipMessage, { port, transit, connection }: Inlet): Hop {
    const flow =
      message.kind === 'request'
        ? flowBack(message, transit, port, this.user.protectedServerPortOf(transit.source))
        : { from: port, to: transit.source };
    const reused = connection && message.kind === 'request' && isBehindNat(message, transit.source);
    return { reliable: connection !== undefined, connection, flow: reused ? { ...flow, connection } : flow };
  }

  private write(bytes: Buffer, { connection, flow }: Hop): void {
    this.sent.note(bytes, connection?.send(bytes) ?? this.ports[flow.from].udp.send(bytes, flow.to));
  }
}
