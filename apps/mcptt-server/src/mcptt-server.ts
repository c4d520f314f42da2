import { type Draft, eventOf, type HeldRequest, McServer, plainBody } from '@mcx/app-server';
import { MediaType } from '@mcx/bodies';
import type { ServerMessage } from '@mcx/contracts';
import { KeyPurpose } from '@mcx/mikey-sakke';
import type { BenchLink } from '@mcx/service-kit';
import type { SipMessage, SipResponse } from '@mcx/sip';
import { CallServiceMessages } from './call-services/call-service-messages';
import { ConferenceEvents } from './call-services/conference-events';
import { Answerer, type AnswerOptions } from './calls/answerer';
import { Caller } from './calls/caller';
import { Legs } from './calls/legs';
import { newKeyFrom } from './key-delivery';
import { draftMessage, serviceMessage } from './messages';
import { examine, type McpttBody } from './opened-body';
import { PresenceService } from './presence';

/** The participating and the controlling MCPTT function of one bench. */
export class McpttServer extends McServer<McpttBody> {
  private readonly legs = new Legs(this.link, this.security);
  private readonly answerer = new Answerer(this.link, this.legs);
  readonly caller = new Caller(this.link, this.security, this.legs);
  readonly callServices = new CallServiceMessages(this.link, this.security, this.legs);
  readonly conference = new ConferenceEvents(this.link, this.security, this.legs);
  readonly presence = new PresenceService(this.link, this.security);

  accept(transactionId: string, options: AnswerOptions): Promise<void> {
    return this.release(transactionId, (request) => this.answer(request, options));
  }

  message(message: ServerMessage): Promise<void> {
    if (message.type === 'cskDownload') return this.downloadCsk();
    const { request, parts } = draftMessage(message, this.link.ids, this.link.config.parameters);
    return this.sip.send(request, this.security.protect(parts));
  }

  sendInTurn(draft: (link: BenchLink) => Draft | Promise<Draft>): Promise<void> {
    return this.inTurn(async () => {
      const { request, parts } = await draft(this.link);
      await this.sip.send(request, this.security.protect(parts));
    });
  }

  protected async open(message: SipMessage): Promise<McpttBody> {
    const body = await examine(this.link, message, await this.security.open(message));
    this.presence.clientId ??= body.info?.clientId;
    return body;
  }

  protected override onResponse(response: SipResponse, body: McpttBody): Promise<void> {
    return this.caller.takeResponse(response, body);
  }

  private answer(request: HeldRequest<McpttBody>, options: AnswerOptions): Promise<unknown> {
    switch (request.message.method) {
      case 'INVITE':
        return this.answerer.invite(request, options);
      case 'UPDATE':
        return this.answerer.modification(request, options);
      case 'BYE':
        return this.answerer.bye(request);
      case 'REFER':
        return this.answerer.refer(request);
      case 'SUBSCRIBE':
        return (eventOf(request.message) === 'conference' ? this.conference : this.presence).subscribe(
          request,
        );
      case 'PUBLISH':
        this.presence.takePublication(request);
        return this.acceptPublication(request);
      case 'MESSAGE':
        this.callServices.take(request.body);
        return this.sip.respond(request, 200);
      default:
        return this.sip.respond(request, 501);
    }
  }

  private async downloadCsk(): Promise<void> {
    const { ids } = this.link;
    const { key, mikey } = await newKeyFrom(this.link, ids.serverPsi, KeyPurpose.Csk);
    this.security.csk = key;
    await this.legs.configureMedia();
    await this.sip.send(
      serviceMessage(ids),
      plainBody(MediaType.mikey, Buffer.from(mikey.toString('base64'))),
    );
  }
}
