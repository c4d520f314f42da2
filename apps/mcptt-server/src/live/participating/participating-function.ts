import { setImmediate as nextTurn } from 'node:timers/promises';
import { eventOf, expiresNow, McServer, partOf, readXmlPart, type ReceivedRequest } from '@mcx/app-server';
import { MediaType, readPocSettings } from '@mcx/bodies';
import { controlling, type LiveSettings, type OpenedBody, type SipDelivery } from '@mcx/contracts';
import type { BenchLink } from '@mcx/service-kit';
import { header, type SipMessage, type SipRequest, type SipResponse } from '@mcx/sip';
import { Legs } from '../../calls/legs';
import { examine, type McpttBody } from '../../opened-body';
import { notAllowed, REFUSALS } from '../refusals';
import { Affiliation } from './affiliation';
import { CallControl } from './call-control';
import { refuse, type Request, type Site } from './site';
import { callableUsers, calleesIn } from './wanted-call';

const ALLOWED = 'INVITE, ACK, CANCEL, BYE, UPDATE, SUBSCRIBE, PUBLISH, MESSAGE, OPTIONS';

/** The participating MCPTT function of one client in a live network. It answers every request by itself. */
export class ParticipatingFunction extends McServer<McpttBody> {
  readonly affiliation: Affiliation;
  readonly calls: CallControl;
  private readonly site: Site;
  private hasGroupKey = false;
  private withdrawn = false;

  constructor(link: BenchLink, live: LiveSettings) {
    super(link);
    const { sip, security } = this;
    const later = (work: () => Promise<void>): void =>
      void this.act(work).catch((error: unknown) => link.breakDown(error));
    this.site = {
      link,
      live,
      network: link.of(live.network),
      sip,
      security,
      legs: new Legs(link, security),
      later,
    };
    this.affiliation = new Affiliation(this.site, () => this.reportStatus());
    this.calls = new CallControl(this.site, this.affiliation);
    this.reportStatus();
  }

  /** Takes its turn among the client's messages. A call that has broken down is ended, so that nobody waits for it. */
  act(work: () => Promise<void> | undefined): Promise<void> {
    return this.inTurn(async () => {
      try {
        if (!this.withdrawn) await work();
      } catch (error) {
        await this.calls.current?.release({ status: 500 });
        throw error;
      }
    });
  }

  override deliver(delivery: SipDelivery): Promise<void> {
    const { message } = delivery;
    const delivered = super.deliver(delivery);
    if (message.kind === 'request' && message.method === 'ACK')
      this.site.later(() => this.calls.takeAck(message));
    return delivered;
  }

  override async authorise(register: SipRequest): Promise<OpenedBody> {
    const body = await super.authorise(register);
    this.reportStatus();
    return body;
  }

  /** A client asks for its keys when it starts, which is the time for its late entry into a call. */
  takeGroupKeyDelivery(): void {
    this.hasGroupKey = false;
    this.reportStatus();
    this.hasGroupKey = true;
    this.reportStatus();
  }

  async withdraw(): Promise<void> {
    await this.inTurn(async () => {
      this.withdrawn = true;
      this.reportStatus();
      await this.calls.current?.release();
    });
    // A datagram leaves a turn after it is sent, and the BYE must be out before its socket is closed.
    await nextTurn();
  }

  override async close(): Promise<void> {
    // The other functions may have closed the bench already.
    await this.withdraw().catch(() => undefined);
    await super.close();
  }

  protected async open(message: SipMessage): Promise<McpttBody> {
    const opened = await this.security.open(message);
    // A key that is properly sealed for an unknown callee is no fault of the client.
    const receivers = [...callableUsers(this.site), ...calleesIn(opened.parts).slice(0, 1)] as const;
    const body = await examine(this.link, message, opened, receivers);
    const { presence } = this.affiliation;
    presence.clientId = body.info?.clientId ?? presence.clientId;
    return body;
  }

  /** After the response has been published, so that the traffic reads in the order of its causes. */
  protected override async onResponse(response: SipResponse, body: McpttBody): Promise<void> {
    this.site.later(() => this.calls.takeResponse(response, body));
  }

  protected override async onRequest(request: ReceivedRequest, body: McpttBody): Promise<void> {
    const { message, transactionId } = request;
    if (this.withdrawn) return refuse(this.site, request, { status: 503 });
    try {
      await super.onRequest(request, body);
      const isSettings = message.method === 'PUBLISH' && eventOf(message) === 'poc-settings';
      await (isSettings
        ? this.takeSettings(message, body)
        : this.release(transactionId, (held) => this.answer(held)));
    } catch (error) {
      // It may have had its final response already.
      await this.sip.respond(request, 500).catch(() => undefined);
      throw error;
    }
  }

  private answer(request: Request): Promise<unknown> {
    const { calls, affiliation, site, sip } = this;
    const { method } = request.message;
    switch (method) {
      case 'INVITE':
        return calls.invite(request);
      case 'UPDATE':
        return calls.modify(request);
      case 'BYE':
        return calls.bye(request);
      case 'CANCEL':
        return calls.cancel(request);
      case 'SUBSCRIBE':
      case 'PUBLISH':
        if (eventOf(request.message) !== 'presence')
          return sip.respond(request, 489, { headers: [['Allow-Events', 'presence']] });
        if (method === 'SUBSCRIBE') return affiliation.subscribe(request);
        return affiliation.publish(request, () => this.acceptPublication(request));
      case 'MESSAGE':
        if (isLocationReport(request.body)) return sip.respond(request, 200);
        return refuse(site, request, notAllowed(403, 'a MESSAGE other than a location report'));
      case 'REFER':
        return refuse(site, request, REFUSALS.preEstablishedSession);
      case 'PRACK':
      case 'NOTIFY':
        return sip.respond(request, 481);
      default:
        return sip.respond(request, 405, { headers: [['Allow', ALLOWED]] });
    }
  }

  /** The first publication of its settings is that of a client that has just started, and so has no call. */
  private async takeSettings(publish: SipRequest, { parts }: McpttBody): Promise<void> {
    const [entity] = readXmlPart(parts, MediaType.pocSettings, readPocSettings)?.entities ?? [];
    if (this.authorised) {
      this.calls.answerMode = entity?.answerMode ?? this.calls.answerMode;
      const logsOff = expiresNow(publish);
      if (logsOff || header(publish, 'SIP-If-Match') === undefined) {
        await this.calls.current?.release();
        this.affiliation.wanted = !logsOff;
      }
    }
    this.reportStatus();
  }

  private reportStatus(): void {
    const authorised = this.authorised && !this.withdrawn;
    this.site.network.tell(controlling.status, {
      bench: this.link.benchId,
      authorised,
      affiliated: authorised && this.affiliation.wanted,
      hasGroupKey: this.hasGroupKey || this.link.config.waive.includes('end-to-end-keys'),
    });
  }
}

const isLocationReport = ({ parts, info }: McpttBody): boolean =>
  partOf(parts, MediaType.mcpttLocationInfo) !== undefined &&
  info?.alert === undefined &&
  info?.requestType === undefined;
