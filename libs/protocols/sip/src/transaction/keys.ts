import { headerList } from '../headers';
import { MAGIC_COOKIE } from '../identifiers';
import { branchOf, callIdOf, cseqOf, fromTagOf, topVia } from '../mandatory';
import type { SipMessage, SipRequest } from '../message';

/** RFC 3261 17.1.3. */
export const clientKey = (message: SipMessage, method = cseqOf(message).method): string =>
  JSON.stringify([method, branchOf(message)]);

/** RFC 3261 17.2.3. A branch without the magic cookie is not unique, so the request's identity serves. */
export function serverKey(request: SipRequest, method = request.method): string {
  const branch = branchOf(request);
  const { host, port } = topVia(request);
  return JSON.stringify(
    branch?.startsWith(MAGIC_COOKIE)
      ? [method, branch, host.toLowerCase(), port]
      : [method, request.uri, inviteKey(request), headerList(request, 'Via')[0]],
  );
}

/** What ties an INVITE to a PRACK or to the ACK of a 2xx, which have branches of their own. */
export const inviteKey = (message: SipMessage, sequence = cseqOf(message).sequence): string =>
  JSON.stringify([callIdOf(message), fromTagOf(message), sequence]);
