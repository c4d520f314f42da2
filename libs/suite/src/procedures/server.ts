import { type ImplicitFloorAnswer, mcpttServer, type SipEvent } from '@mcx/contracts';
import { type Awaited, sipRequest, sipResponse } from '../exchange/awaited';
import type { Bench } from '../exchange/bench';
import type { Ue } from '../exchange/ue';
import { ack } from '../messages/sip/invite';
import { ok, trying } from '../messages/sip/responses';

export const okTo = (method: string): Awaited<SipEvent> => sipResponse(200, method, ok);

export const tryingResponse = sipResponse(100, 'INVITE', trying);

export function transactionOf({ transactionId }: SipEvent): string {
  if (transactionId === undefined) throw new Error('a request was published without its transaction');
  return transactionId;
}

export interface Acceptance {
  readonly implicitFloor?: ImplicitFloorAnswer;
  readonly ringing?: boolean;
}

/** Has the MCPTT server accept a request, and waits for the ACK if that was an INVITE. */
export async function accept(
  bench: Bench,
  ue: Ue,
  request: SipEvent,
  acceptance: Acceptance = {},
): Promise<void> {
  await bench.network.request(mcpttServer.accept, { transactionId: transactionOf(request), ...acceptance });
  if (request.message.kind === 'request' && request.message.method === 'INVITE')
    await ue.sends(sipRequest('ACK', ack));
}

/** The UE's 200 to an INVITE of the network, after at most one 100, and the ACK. */
export async function completeInvite(
  bench: Bench,
  ue: Ue,
  accepted: Awaited<SipEvent>,
  mayTry = true,
): Promise<void> {
  const { awaited } = await ue.sendsOneOf(mayTry ? [accepted, tryingResponse] : [accepted]);
  if (awaited === tryingResponse) await ue.sends(accepted);
  await bench.network.request(mcpttServer.ack);
}
