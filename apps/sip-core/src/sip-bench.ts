import { randomUUID } from 'node:crypto';
import { openParts } from '@mcx/bodies';
import {
  type ApplicationServerName,
  deliverSip,
  type FunctionName,
  mcdataServer,
  mcpttServer,
  type OpenedBody,
  type OutgoingSip,
  type Registration,
} from '@mcx/contracts';
import type { BenchLink, BenchState } from '@mcx/service-kit';
import {
  bodyParts,
  branchOf,
  buildHeaders,
  formatVia,
  mediaType,
  newBranch,
  param,
  responseTo,
  type SipMessage,
  type SipRequest,
  type SipResponse,
} from '@mcx/sip';
import { type Endpoint, tryDecode } from '@mcx/wire';
import type { Arrival, FrontEnd, FrontEndUser, IncomingRequest, Sending } from './front-end/front-end';
import type { KernelIpsec } from './ipsec/kernel-ipsec';
import { RegEvent } from './reg-event';
import { type Binding, Registrar } from './registrar/registrar';
import { Router } from './router';

export type Answer = OutgoingSip<SipResponse> & { readonly transactionId: string };

const OPEN_TO_ALL = ['REGISTER', 'OPTIONS'];

const SERVERS = { mcptt: mcpttServer, mcdata: mcdataServer };

/** The P-CSCF and S-CSCF of one bench. */
export class SipBench implements BenchState, FrontEndUser {
  private readonly frontEnd: FrontEnd;
  private readonly registrar: Registrar;
  private readonly regEvent: RegEvent;
  private readonly router: Router;
  /** The requests that an application server has yet to give a final response, by transaction ID. */
  private readonly unanswered = new Map<string, IncomingRequest>();

  constructor(
    private readonly link: BenchLink,
    frontEndFor: (user: FrontEndUser) => FrontEnd,
    private readonly ipsec?: KernelIpsec,
  ) {
    this.frontEnd = frontEndFor(this);
    this.registrar = new Registrar(link, this.frontEnd.endpoints);
    this.regEvent = new RegEvent(link.ids.publicId);
    this.router = new Router(link.ids, `${link.settings.service}-server`);
  }

  get endpoint(): Endpoint {
    return this.frontEnd.endpoints.unprotected;
  }

  get isRegistered(): boolean {
    return this.registrar.binding !== undefined;
  }

  registration(): Registration {
    const { contact, pcscf, flow } = this.binding();
    return { contact, pcscf, source: flow.to.address };
  }

  send(outgoing: OutgoingSip<SipRequest>): Sending {
    const { pcscf, flow } = this.binding();
    const { method, headers } = outgoing.message;
    // A CANCEL has its INVITE's top Via and no other (RFC 3261 9.1), so that branch is derived (16.11).
    const inner = method === 'INVITE' || method === 'CANCEL' ? branchOf(outgoing.message) : undefined;
    const params = [param('branch', inner === undefined ? newBranch() : `${inner}.1`)];
    const rest = method === 'CANCEL' ? headers.filter(({ name }) => name !== 'Via') : headers;
    const via = formatVia({
      transport: flow.connection ? 'TCP' : 'UDP',
      host: pcscf.address,
      port: pcscf.port,
      params,
    });
    const message = {
      ...outgoing.message,
      headers: [{ name: 'Via', value: via }, ...rest],
    };
    return this.frontEnd.send({ ...outgoing, message }, flow, (response) =>
      this.deliver(outgoing.peer, response),
    );
  }

  respond({ transactionId, ...outgoing }: Answer): Sending {
    const request = this.unanswered.get(transactionId);
    if (!request) throw new Error(`no request awaits a response under transaction ID ${transactionId}`);
    if (outgoing.message.status >= 200) this.unanswered.delete(transactionId);
    return request.respond(outgoing);
  }

  async catchUp(): Promise<void> {
    await this.frontEnd.catchUp?.();
  }

  async close(): Promise<void> {
    await this.frontEnd.close();
    await this.ipsec?.close().catch((error: unknown) => this.link.breakDown(error));
  }

  onRequest(request: IncomingRequest): void {
    if (!this.isRegistered && !OPEN_TO_ALL.includes(request.message.method)) return this.forbid(request);
    this.registrar.followConnection(request.flow);
    const destination = this.router.route(request.message);
    if (destination === 'sip-core') {
      return void this.serve(request).catch((error: unknown) => this.link.breakDown(error));
    }
    const transactionId = randomUUID();
    this.unanswered.set(transactionId, request);
    this.deliver(destination, request, transactionId);
  }

  onLoneMessage(arrival: Arrival): void {
    this.deliver(this.router.route(arrival.message), arrival);
  }

  protectedServerPortOf(client: Endpoint): number | undefined {
    return this.registrar.protectedServerPortOf(client);
  }

  private binding(): Binding {
    const { binding } = this.registrar;
    if (!binding) throw new Error('the UE is not registered');
    return binding;
  }

  private deliver(peer: FunctionName, arrival: Arrival, transactionId?: string): void {
    if (peer === 'sip-core') return this.publish(arrival);
    const { transit, message, size } = arrival;
    this.link.tell(deliverSip(peer as ApplicationServerName), { transit, message, size, transactionId });
  }

  private async serve(request: IncomingRequest): Promise<void> {
    const { message } = request;
    if (message.method === 'REGISTER') return this.register(request);
    if (message.method !== 'SUBSCRIBE') {
      return this.answer(request, responseTo(message, message.method === 'OPTIONS' ? 200 : 501));
    }
    const { response, notify } = this.regEvent.subscribe(message, this.registrar.binding);
    this.answer(request, response);
    if (notify) await this.send(own(notify));
  }

  private async register(request: IncomingRequest): Promise<void> {
    const { message } = request;
    const { reply, digest } = this.registrar.register(request);
    const authorises = reply.status === 200 && mediaType(message) !== undefined;
    const { parts, evidence } = authorises
      ? await this.link.request(SERVERS[this.link.settings.service].authorise, message)
      : openWithoutKeys(message);
    const response = responseTo(message, reply.status, { headers: buildHeaders(reply.headers ?? []) });
    // The associations must be there before the 401 leaves, and stay until the last response has.
    const { agreements } = this.registrar;
    if (this.ipsec && agreements.length > 0) await this.ipsec.hold(agreements);
    this.answer(request, response, { parts, evidence: { ...evidence, digest } });
    if (agreements.length === 0) await this.ipsec?.hold([]);
  }

  /** A real P-CSCF would discard it (TS 24.229 5.2.1), but an answer tells a developer more. */
  private forbid(request: IncomingRequest): void {
    const { parts, evidence } = openWithoutKeys(request.message);
    this.answer(request, responseTo(request.message, 403), {
      parts,
      evidence: { ...evidence, unregistered: true },
    });
  }

  private answer(request: IncomingRequest, response: SipResponse, body?: OpenedBody): void {
    this.publish(request, body);
    void request.respond(own(response));
  }

  private publish({ transit, message, size }: Arrival, body = openWithoutKeys(message)): void {
    this.link.publish({ kind: 'sip', peer: 'sip-core', transit, message, size, ...body });
  }
}

function openWithoutKeys(message: SipMessage): OpenedBody {
  const { value = [], defect } = tryDecode(() => bodyParts(message));
  return { parts: openParts(value), evidence: { bodyDefect: defect } };
}

const own = <Message extends SipMessage>(message: Message): OutgoingSip<Message> => ({
  peer: 'sip-core',
  message,
  parts: openWithoutKeys(message).parts,
});
