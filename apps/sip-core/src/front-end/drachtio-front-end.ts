import { isIP } from 'node:net';
import type { OutgoingSip } from '@mcx/contracts';
import { type DrachtioConfig, frontEndOf } from '@mcx/parameters';
import type { BenchLink } from '@mcx/service-kit';
import { callIdOf, cseqOf, type SipMessage, type SipRequest, type SipResponse, toTagOf } from '@mcx/sip';
import { hostPort } from '@mcx/wire';
import { DrachtioConnection } from './drachtio-connection';
import { contentOf, nameOf, type Way, wayOf } from './drachtio-messages';
import { transactionOf } from './drachtio-repeats';
import type { Confirmation, Reported, SrfRequest, SrfResponse } from './drachtio-srf';
import { ReportedTraffic } from './drachtio-traffic';
import type { Arrival, Flow, FrontEnd, FrontEndUser, IncomingRequest, PcscfEndpoints } from './front-end';
import { flowBack } from './return-path';

/** For this the server puts in the dialog's remote target. Any other name it would look up in the DNS. */
const REMOTE_TARGET = 'sip:placeholder';

/** The server remembers a TCP connection by the user and host of a Contact, even after it has closed. */
const STALE_CONNECTION =
  'drachtio-server sent a request on the TCP connection of an earlier registration; restart the server';

/** SIP through a drachtio-server, which keeps transactions and dialogs itself. What it reports as sent is published. */
export class DrachtioFrontEnd implements FrontEnd {
  readonly endpoints: PcscfEndpoints;
  /** The server's IDs, by Call-ID. */
  private readonly dialogs = new Map<string, string>();
  /** The network's INVITEs that can still be cancelled. */
  private readonly inviting = new Map<string, SrfRequest>();
  private readonly traffic: ReportedTraffic;
  /** One command at a time: a request needs the dialog ID that the response before it yields. */
  private queue = Promise.resolve();

  private constructor(
    private readonly link: BenchLink,
    private readonly server: DrachtioConnection,
    private readonly user: FrontEndUser,
  ) {
    // The server neither says at which port a message in a dialog arrived nor lets us choose one to send from.
    const only = { address: link.config.network.advertise, port: link.config.network.sipPort };
    this.endpoints = { unprotected: only, protectedClient: only, protectedServer: only };
    this.traffic = new ReportedTraffic(link);
    server.onRequest = (request, response) => this.takeRequest(request, response);
    server.onLost = (error) => link.breakDown(error);
  }

  static async connect(link: BenchLink, config: DrachtioConfig): Promise<(user: FrontEndUser) => FrontEnd> {
    const { advertise: address, sipPort: port } = link.config.network;
    const server = await DrachtioConnection.open(config, { address, port });
    return (user) => new DrachtioFrontEnd(link, server, user);
  }

  send(
    outgoing: OutgoingSip<SipRequest>,
    flow: Flow,
    onResponse: (response: Arrival) => void,
  ): Promise<void> {
    const { message } = outgoing;
    const give = (confirm: Confirmation<SrfRequest>): void => this.request(message, flow, confirm);
    return this.inTurn(message, give, (sent) => {
      const way = wayOf(sent);
      // Over UDP the server names its own end.
      this.traffic.sent(outgoing, sent.raw, way.transport === 'udp' ? { ...way, remote: flow.to } : way);
      if (way.transport === 'tcp' && !this.traffic.cameBy(way) && way.remote.port !== flow.to.port)
        this.link.breakDown(new Error(STALE_CONNECTION));
      if (message.method === 'INVITE') this.inviting.set(transactionOf(message), sent);
      sent.on('update', (request, response) => this.takeRequest(request, response));
      sent.on('response', (response) =>
        this.takeResponse(response, toTagOf(message) !== undefined, onResponse),
      );
    });
  }

  async catchUp(): Promise<void> {
    await this.queue;
    // Twice, as the server may take a command ahead of a packet that was waiting already.
    await this.server.roundTrip();
    await this.server.roundTrip();
  }

  async close(): Promise<void> {
    await this.queue;
    await this.server.close();
  }

  private request(message: SipRequest, flow: Flow, confirm: Confirmation<SrfRequest>): void {
    const { client } = this.server;
    const { method, uri } = message;
    if (method === 'CANCEL') {
      const invite = this.inviting.get(transactionOf(message));
      return invite ? invite.cancel({}, confirm) : confirm(null);
    }
    const stackDialogId = toTagOf(message) && this.dialogs.get(callIdOf(message));
    if (stackDialogId) {
      const content = contentOf(message, ['From', 'To', 'Call-ID']);
      return client.request(REMOTE_TARGET, { method, stackDialogId, ...content }, confirm);
    }
    client.request(
      uri,
      { method, proxy: `sip:${hostPort(flow.to)};transport=udp`, ...contentOf(message) },
      confirm,
    );
  }

  private takeResponse(response: Reported, inDialog: boolean, onResponse: (response: Arrival) => void): void {
    const way = wayOf(response);
    // The 408 or 503 that the server makes up for a request that got no answer is not the UE's.
    if (!isIP(way.remote.address) || way.remote.port === 0) return;
    this.traffic.received(response.raw, way, (arrival) => {
      const { message } = arrival;
      // A UE may ring where no case asks for it, and would then seem never to answer.
      if (inDialog && message.kind === 'response' && message.status > 100 && message.status < 200)
        throw new Error(frontEndOf(this.link.config).refuses['ringing-in-dialog']);
      this.noteDialog(message, response.stackDialogId);
      if (message.kind === 'response' && message.status >= 200 && cseqOf(message).method === 'INVITE')
        this.inviting.delete(transactionOf(message));
      onResponse(arrival);
    });
  }

  private takeRequest(request: SrfRequest, response: SrfResponse): void {
    const way = wayOf(request);
    // The server ends a dialog by itself when its session timer runs out.
    if (request.source === 'application')
      return this.traffic.sent({ peer: 'sip-core', parts: [] }, request.raw, way);
    this.traffic.received(request.raw, way, (arrival) => {
      const { message } = arrival;
      if (message.kind !== 'request') return;
      if (message.method === 'ACK') return this.user.onLoneMessage(arrival);
      let cancelled = false;
      request.on('update', (update, answer) => this.takeRequest(update, answer));
      // The server has sent both the 200 and the 487.
      request.on('cancel', ({ raw }) => {
        cancelled = true;
        this.traffic.received(raw, way, (cancel) => this.handOver(cancel, () => undefined));
      });
      this.handOver(arrival, (outgoing) => (cancelled ? undefined : this.respond(outgoing, response, way)));
    });
  }

  private handOver({ message, ...arrival }: Arrival, respond: IncomingRequest['respond']): void {
    if (message.kind !== 'request') return;
    const serverPort = this.user.protectedServerPortOf(arrival.transit.source);
    const flow = flowBack(
      message,
      arrival.transit,
      serverPort === undefined ? 'unprotected' : 'protectedServer',
      serverPort,
    );
    this.user.onRequest({ ...arrival, message, flow, respond });
  }

  private async respond(outgoing: OutgoingSip<SipResponse>, response: SrfResponse, way: Way): Promise<void> {
    const { message } = outgoing;
    const toInvite = cseqOf(message).method === 'INVITE';
    // The server has sent a 100 already, and would take a second as the moment to choose a To tag of its own.
    if (toInvite && message.status === 100) return;
    if (toInvite && message.status >= 300) this.traffic.repeats.absorbAckOf(message);
    const give = (confirm: Confirmation<Pick<Reported, 'raw'>>): void =>
      response.send(message.status, message.reason, contentOf(message, ['From', 'Call-ID', 'CSeq']), confirm);
    await this.inTurn(message, give, ({ raw }) => {
      this.noteDialog(message, response.stackDialogId);
      this.traffic.sent(outgoing, raw, way);
    });
  }

  private inTurn<Sent>(
    message: SipMessage,
    give: (confirm: Confirmation<Sent>) => void,
    onSent: (sent: Sent) => void,
  ): Promise<void> {
    return (this.queue = this.queue
      .then(() => this.server.command(`the ${nameOf(message)}`, give, onSent))
      .catch((error: unknown) => this.link.breakDown(error)));
  }

  private noteDialog(message: SipMessage, id: string | undefined): void {
    if (id) this.dialogs.set(callIdOf(message), id);
  }
}
