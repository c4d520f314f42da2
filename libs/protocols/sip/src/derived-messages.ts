import { tryDecode } from '@mcx/wire';
import { buildHeaders, header, headerLines, headerList } from './headers';
import { newTag } from './identifiers';
import { cseqOf } from './mandatory';
import type { Header, SipMessage, SipRequest, SipResponse } from './message';
import { parseNameAddr } from './name-addr';
import { hasParam } from './params';
import { reasonPhrase } from './reason-phrases';
import { formatCSeq } from './values';

/** RFC 3261 8.1.1.6. */
export const MAX_FORWARDS = 70;

export interface ResponseOptions {
  /** Used if To has no tag yet. By default a 100 gets none and any other response a new one. */
  toTag?: string;
  headers?: readonly Header[];
  body?: Buffer;
}

/** A response by RFC 3261 8.2.6.2. It copies what there is, so that a defective request can get its 400. */
export function responseTo(request: SipRequest, status: number, options: ResponseOptions = {}): SipResponse {
  const { toTag = status === 100 ? undefined : newTag(), headers = [], body = Buffer.alloc(0) } = options;
  const copied = buildHeaders([
    ['Via', headerLines(request, 'Via')],
    ['From', header(request, 'From')],
    ['To', tagged(header(request, 'To'), toTag)],
    ['Call-ID', header(request, 'Call-ID')],
    ['CSeq', header(request, 'CSeq')],
  ]);
  return { kind: 'response', status, reason: reasonPhrase(status), headers: [...copied, ...headers], body };
}

function tagged(to: string | undefined, tag: string | undefined): string | undefined {
  const address = tryDecode(() => parseNameAddr(to ?? '')).value;
  return address && tag !== undefined && !hasParam(address, 'tag') ? `${to};tag=${tag}` : to;
}

/** The CANCEL of a request (RFC 3261 9.1). It may be sent only after a provisional response. */
export const cancelOf = (invite: SipRequest): SipRequest => onSameBranch(invite, 'CANCEL', invite);

/** The ACK of a final response other than 2xx (RFC 3261 17.1.1.3). */
export const ackOfFailure = (invite: SipRequest, response: SipResponse): SipRequest =>
  onSameBranch(invite, 'ACK', response);

function onSameBranch(invite: SipRequest, method: string, sourceOfTo: SipMessage): SipRequest {
  const headers = buildHeaders([
    ['Via', headerList(invite, 'Via')[0]],
    ['Max-Forwards', header(invite, 'Max-Forwards') ?? MAX_FORWARDS],
    ['Route', headerLines(invite, 'Route')],
    ['From', header(invite, 'From')],
    ['To', header(sourceOfTo, 'To')],
    ['Call-ID', header(invite, 'Call-ID')],
    ['CSeq', formatCSeq({ sequence: cseqOf(invite).sequence, method })],
  ]);
  return { kind: 'request', method, uri: invite.uri, headers, body: Buffer.alloc(0) };
}
