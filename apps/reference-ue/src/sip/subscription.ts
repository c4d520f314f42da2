import {
  type Dialog,
  header,
  type HeaderEntry,
  type Param,
  parseParameterized,
  type SipRequest,
  uacDialog,
} from '@mcx/sip';
import { reject } from './rejection';
import { type Body, succeeded, type UserAgent } from './user-agent';

export interface SubscriptionOptions {
  readonly uri: string;
  readonly event: string;
  readonly accept: string;
  readonly expires: number;
  readonly contactTags?: Param[];
  readonly headers?: readonly HeaderEntry[];
  /** Called for a NOTIFY with a body, before it is answered. It may throw a Rejection. */
  readonly onNotify?: (notify: SipRequest) => void;
}

/** The subscriber's side of RFC 6665. */
export class Subscription {
  private dialog: Dialog;

  constructor(
    private readonly sip: UserAgent,
    private readonly options: SubscriptionOptions,
  ) {
    this.dialog = sip.newDialog(options.uri);
  }

  get established(): boolean {
    return this.dialog.remoteTag !== '';
  }

  async start(body?: Body): Promise<void> {
    // The first NOTIFY may overtake the 200.
    this.sip.dialogUsers.set(this.dialog.callId, { receive: (request) => this.receive(request) });
    const request = this.subscribe(this.options.expires, body);
    try {
      this.dialog = uacDialog(request, succeeded(await this.sip.transactions.request(request), 'SUBSCRIBE'));
    } catch (error) {
      this.sip.dialogUsers.delete(this.dialog.callId);
      throw error;
    }
  }

  /** The dialog stays for the final NOTIFY. */
  async stop(body?: Body): Promise<void> {
    succeeded(await this.sip.transactions.request(this.subscribe(0, body)), 'SUBSCRIBE');
  }

  private subscribe(expires: number, body?: Body): SipRequest {
    const { event, accept, contactTags = [], headers = [] } = this.options;
    return this.sip.build(this.dialog, 'SUBSCRIBE', {
      headers: [
        ['Contact', this.sip.contact(contactTags)],
        ['Event', event],
        ['Accept', accept],
        ['Expires', expires],
        ...headers,
      ],
      body,
    });
  }

  private receive(request: SipRequest): void {
    const value = (name: string) => parseParameterized(header(request, name) ?? '').value.toLowerCase();
    if (request.method !== 'NOTIFY') reject(405, `${request.method} within a subscription`);
    if (value('Event') !== this.options.event) reject(489, `a NOTIFY for ${value('Event')}`);
    if (value('Subscription-State') === 'terminated') this.sip.dialogUsers.delete(this.dialog.callId);
    if (request.body.length > 0) this.options.onNotify?.(request);
    this.sip.respond(request, 200);
  }
}
