import { isDeepStrictEqual } from 'node:util';
import type { Outlet, SrtpKey } from '@mcx/contracts';
import { groupCallKey } from '../../media/media-keys';
import { Echo } from './echo';
import type { Party } from './party';

/** The key under which a listener expects a talker's speech; none for plain RTP. */
function keyHeard(talker: Party, { terms, user }: Party): SrtpKey | undefined {
  const gmk = terms?.keys?.gmk;
  return gmk ? groupCallKey(gmk, talker.userId, user.quirks) : terms?.keys?.peer;
}

/**
 * Another payload type makes another packet, perhaps under the same key. So it gets another SSRC too, or an AES-GCM
 * nonce would come twice (RFC 7714 8.4).
 */
export function ssrcHeard(talker: Party, listener: Party): number {
  const type = listener.terms?.payloadType ?? 0;
  return type === talker.terms?.payloadType ? talker.ssrc : (talker.ssrc ^ (type + 1)) >>> 0;
}

function rewriteFor(talker: Party, listener: Party): Outlet['rewrite'] {
  const key = keyHeard(talker, listener);
  const payloadType = listener.terms?.payloadType ?? 0;
  const asSent =
    !(talker instanceof Echo) &&
    payloadType === talker.terms?.payloadType &&
    isDeepStrictEqual(key, talker.terms.keys?.own);
  return asSent ? undefined : { payloadType, ssrc: ssrcHeard(talker, listener), key };
}

/** How the speech of one party reaches the others. */
export function outletsOf(talker: Party, parties: readonly Party[]): Outlet[] {
  const outlets: (Outlet & { benches: string[] })[] = [];
  for (const listener of parties) {
    if (listener === talker || listener.paused) continue;
    const echoes = listener instanceof Echo;
    const rewrite = echoes ? rewriteFor(listener, talker) : rewriteFor(talker, listener);
    const alike = outlets.find((outlet) => isDeepStrictEqual(outlet.rewrite, rewrite));
    if (alike) alike.benches.push(listener.user.bench);
    else
      outlets.push({ benches: [listener.user.bench], rewrite, recorded: echoes && !!listener.terms?.floor });
  }
  return outlets;
}
