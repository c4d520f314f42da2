import {
  ackOfSuccess,
  buildHeaders,
  callIdOf,
  type Dialog,
  formatNameAddr,
  formatVia,
  formatWarning,
  type Header,
  type HeaderEntry,
  newBranch,
  newCallId,
  newTag,
  nextRequest,
  type Param,
  param,
  responseTo,
  type SipRequest,
  type SipResponse,
  toTagOf,
} from '@mcx/sip';
import { DecodeError, hostPort } from '@mcx/wire';
import type { Device } from '../device';
import { fail, Failure } from '../runtime/failure';
import { accessNetworkInfo } from './headers';
import { reject, Rejection, WARNING_TEXTS } from './rejection';
import { Transactions } from './transactions';

export interface Body {
  readonly type: string;
  readonly bytes: Buffer;
}

export interface Content {
  readonly headers?: readonly HeaderEntry[];
  readonly body?: Body;
}

/** What registration leaves behind for all later requests. */
export interface Binding {
  readonly publicId: string;
  readonly routeSet: readonly string[];
  readonly securityVerify: readonly string[];
}

/** Whoever has a call or a subscription under one Call-ID. */
export interface DialogUser {
  receive(request: SipRequest): unknown;
  confirm?(response: SipResponse, acknowledged: boolean): void;
}

export function succeeded(response: SipResponse, what: string): SipResponse {
  return response.status < 300 ? response : fail(`${what} got ${response.status} ${response.reason}`);
}

/** Builds requests by TS 24.229 5.1.2A and hands received ones to whom they concern. */
export class UserAgent {
  readonly transactions: Transactions;
  /** For requests outside a dialog, by method. */
  readonly handlers = new Map<string, (request: SipRequest) => unknown>();
  readonly dialogUsers = new Map<string, DialogUser>();
  binding?: Binding;

  constructor(private readonly device: Device) {
    this.transactions = new Transactions(device, {
      onRequest: (request) => device.lifetime.run(() => this.dispatch(request)),
      onConfirmation: (response, acknowledged) =>
        this.dialogUsers.get(callIdOf(response))?.confirm?.(response, acknowledged),
    });
  }

  get publicId(): string {
    return this.binding?.publicId ?? fail('the UE is not registered');
  }

  contact(params: Param[]): string {
    return formatNameAddr({ uri: `sip:ue@${hostPort(this.transactions.transport.local)}`, params });
  }

  /** The start of a dialog, or of an exchange without one: all but the peer's tag is known. */
  newDialog(uri: string, { to = uri, from = this.publicId } = {}): Dialog {
    return {
      callId: newCallId(),
      localTag: newTag(),
      remoteTag: '',
      localUri: from,
      remoteUri: to,
      remoteTarget: uri,
      routeSet: [...(this.binding?.routeSet ?? [])],
    };
  }

  /** The next request of `dialog`, whose sequence number it uses up. */
  build(dialog: Dialog, method: string, content: Content): SipRequest {
    const headers = buildHeaders([
      ['Require', 'sec-agree'],
      ['Proxy-Require', 'sec-agree'],
      ['Security-Verify', this.binding?.securityVerify],
      [
        'P-Access-Network-Info',
        accessNetworkInfo(this.device.provisioning.access, this.device.surroundings.now.cell),
      ],
    ]);
    const options = {
      via: this.via(),
      headers: [...headers, ...headersOf(content)],
      body: content.body?.bytes,
    };
    const next = nextRequest(dialog, method, options);
    dialog.localSequence = next.dialog.localSequence;
    return this.transactions.withTransport(next.request);
  }

  /** Fails unless the final response is a 2xx. */
  async request(dialog: Dialog, method: string, content: Content = {}): Promise<SipResponse> {
    return succeeded(await this.transactions.request(this.build(dialog, method, content)), method);
  }

  acknowledge(dialog: Dialog, response: SipResponse): void {
    this.transactions.ack(
      this.transactions.withTransport(ackOfSuccess(dialog, response, { via: this.via() })),
    );
  }

  respond(request: SipRequest, status: number, content: Content = {}, toTag?: string): void {
    const options = { toTag, headers: headersOf(content), body: content.body?.bytes };
    this.transactions.respond(request, responseTo(request, status, options));
  }

  refuse(request: SipRequest, { status, warning }: Rejection, toTag?: string): void {
    const agent = hostPort(this.transactions.transport.local);
    const value = warning && formatWarning({ code: 399, agent, text: WARNING_TEXTS[warning] });
    this.respond(request, status, { headers: [['Warning', value]] }, toTag);
  }

  private via(): string {
    const { local, isProtected } = this.transactions.transport;
    const params = [param('branch', newBranch()), ...(isProtected ? [] : [param('rport')])];
    return formatVia({ transport: 'UDP', host: local.address, port: local.port, params });
  }

  private async dispatch(request: SipRequest): Promise<void> {
    try {
      const user = this.dialogUsers.get(callIdOf(request));
      if (user) await user.receive(request);
      else if (toTagOf(request) !== undefined || request.method === 'CANCEL') reject(481, 'no such dialog');
      else await (this.handlers.get(request.method) ?? reject(480, `no use for ${request.method}`))(request);
    } catch (error) {
      const status = error instanceof DecodeError ? 400 : error instanceof Failure ? 488 : 500;
      this.refuse(request, error instanceof Rejection ? error : new Rejection(status, String(error)));
      throw error;
    }
  }
}

const headersOf = ({ headers = [], body }: Content): Header[] =>
  buildHeaders([...headers, ['Content-Type', body?.type]]);
