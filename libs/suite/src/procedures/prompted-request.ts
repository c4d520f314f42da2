import type { SipEvent } from '@mcx/contracts';
import type { Awaited } from '../exchange/awaited';
import type { Bench } from '../exchange/bench';
import type { Ue } from '../exchange/ue';
import { accept, okTo } from './server';

/** The 200 to a MESSAGE of the network and the request that it prompts, in either order. That is accepted. */
export async function acceptPromptedRequest(bench: Bench, ue: Ue, request: Awaited<SipEvent>): Promise<void> {
  const ok = okTo('MESSAGE');
  const first = await ue.sendsOneOf([ok, request]);
  await accept(bench, ue, first.awaited === ok ? await ue.sends(request) : first.event);
  if (first.awaited !== ok) await ue.sends(ok);
}
