import type { OpenedBody } from '@mcx/contracts';
import { newTag, type SipRequest } from '@mcx/sip';
import { ApplicationServer } from './application-server';
import { provesIdentity } from './body-opener';
import { ClientSecurity } from './client-security';
import type { ReceivedRequest } from './sip-channel';
import { eventOf, grantedExpires } from './subscription';

/** A request with its opened body. */
export interface HeldRequest<Body> extends ReceivedRequest {
  readonly body: Body;
}

/** What the MCPTT and MCData servers share: they authorise by themselves, and hold every other request. */
export abstract class McServer<Body extends OpenedBody> extends ApplicationServer<Body> {
  protected readonly security = new ClientSecurity(this.link);
  private readonly held = new Map<string, HeldRequest<Body>>();
  private identityProved = false;

  protected get authorised(): boolean {
    return this.identityProved || this.link.config.waive.includes('service-authorisation');
  }

  /** Service authorisation in a REGISTER (TS 24.379 7.3.2), which the SIP core publishes and answers. */
  async authorise(register: SipRequest): Promise<OpenedBody> {
    const { parts, evidence } = await this.open(register);
    this.identityProved = provesIdentity(evidence, this.link.config.waive);
    return { parts, evidence };
  }

  protected async onRequest(request: ReceivedRequest, body: Body): Promise<void> {
    const { message, transactionId } = request;
    if (message.method !== 'PUBLISH' || eventOf(message) !== 'poc-settings') {
      this.held.set(transactionId, { ...request, body });
      return;
    }
    // Without a token these are the settings of a user who was authorised earlier.
    if (body.evidence.token) this.identityProved = provesIdentity(body.evidence, this.link.config.waive);
    await (this.authorised ? this.acceptPublication(request) : this.sip.respond(request, 403));
  }

  /** Hands a held request to `answer`, unless it comes from a user who is not authorised. */
  protected async release(
    transactionId: string,
    answer: (request: HeldRequest<Body>) => Promise<unknown>,
  ): Promise<void> {
    const request = this.held.get(transactionId);
    if (!request) throw new Error(`no request of transaction ${transactionId} is waiting for an answer`);
    this.held.delete(transactionId);
    await (this.authorised ? answer(request) : this.sip.respond(request, 403));
  }

  protected async acceptPublication(request: ReceivedRequest): Promise<void> {
    await this.sip.respond(request, 200, {
      headers: [
        ['SIP-ETag', newTag()],
        ['Expires', grantedExpires(request.message)],
      ],
    });
  }
}
