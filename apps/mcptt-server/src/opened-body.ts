import { type ReceiverNames, recoverKey, type UnlockedBody, xmlKeysOf } from '@mcx/app-server';
import type { McpttInfo } from '@mcx/bodies';
import type { OpenedBody } from '@mcx/contracts';
import type { KeyMaterial } from '@mcx/mikey-sakke';
import type { BenchLink } from '@mcx/service-kit';
import type { SipMessage } from '@mcx/sip';
import { referredBodies } from './calls/referred-bodies';
import { infoIn } from './info';
import { type UeMedia, ueMediaIn } from './media/ue-media';

/** A body from the UE, with what the MCPTT server could read in it. */
export interface McpttBody extends OpenedBody {
  readonly info?: McpttInfo;
  /** Of a REFER: the offer within it. */
  readonly media?: UeMedia;
  readonly pck?: KeyMaterial;
}

/** Goes on from the opened parts to what is nested in them: the PCK in the SDP, and the bodies in a REFER's URIs. */
export async function examine(
  link: BenchLink,
  message: SipMessage,
  body: UnlockedBody,
  pckReceivers: ReceiverNames = [link.ids.users.B, link.ids.users.C],
): Promise<McpttBody> {
  const { parts, csk } = body;
  const isRefer = message.kind === 'request' && message.method === 'REFER';
  const referred = isRefer ? referredBodies(parts, csk && xmlKeysOf(link, csk)) : undefined;
  const media = ueMediaIn(referred?.[0] ?? parts);
  const pck = media?.mikey && (await recoverKey(link, media.mikey, pckReceivers));
  const evidence = {
    ...body.evidence,
    ...(pck && { key: pck.check }),
    ...(referred && { referredBodies: referred }),
  };
  return { parts, evidence, info: infoIn(parts), media, pck: pck?.key };
}
