import { type OutgoingSip, sipCore } from '@mcx/contracts';
import type { BenchLink } from '@mcx/service-kit';
import {
  addHeaders,
  buildHeaders,
  type HeaderEntry,
  responseTo,
  type SipMessage,
  type SipRequest,
  type SipResponse,
} from '@mcx/sip';
import type { OutgoingBody } from './outgoing-body';

export interface ReceivedRequest {
  readonly message: SipRequest;
  readonly transactionId: string;
}

export interface ResponseContent {
  readonly toTag?: string;
  readonly headers?: readonly HeaderEntry[];
  readonly body?: OutgoingBody;
}

/** A server's way to the UE, through the SIP core. */
export class SipChannel {
  constructor(private readonly link: BenchLink) {}

  async respond(
    { message, transactionId }: ReceivedRequest,
    status: number,
    { toTag, headers = [], body }: ResponseContent = {},
  ): Promise<SipResponse> {
    const response = responseTo(message, status, { toTag, headers: buildHeaders(headers) });
    await this.link.request(sipCore.respond, { ...this.outgoing(response, body), transactionId });
    return response;
  }

  send(request: SipRequest, body?: OutgoingBody): Promise<void> {
    return this.link.request(sipCore.send, this.outgoing(request, body));
  }

  private outgoing<Message extends SipMessage>(head: Message, body?: OutgoingBody): OutgoingSip<Message> {
    const message = body
      ? { ...addHeaders(head, [['Content-Type', body.contentType]]), body: body.bytes }
      : head;
    return { peer: this.link.name, message, parts: body?.parts ?? [] };
  }
}
