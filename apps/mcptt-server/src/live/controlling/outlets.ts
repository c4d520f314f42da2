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

function formFor(talker: Party, listener: Party): Pick<Outlet, 'key' | 'rewrite'> {
  const key = keyHeard(talker, listener);
  const payloadType = listener.terms?.payloadType ?? 0;
  const asSent =
    !(talker instanceof Echo) &&
    payloadType === talker.terms?.payloadType &&
    isDeepStrictEqual(key, talker.terms.keys?.own);
  return { key, rewrite: asSent ? undefined : { payloadType, ssrc: ssrcHeard(talker, listener) } };
}

/** How the speech of one party reaches the others. What the echo user hears goes back as its own. */
export function outletsOf(talker: Party, parties: readonly Party[]): Outlet[] {
  const outlets: (Outlet & { benches: string[] })[] = [];
  for (const listener of parties) {
    if (listener === talker || listener.paused) continue;
    const echoes = listener instanceof Echo;
    const form = echoes ? formFor(listener, talker) : formFor(talker, listener);
    const alike = outlets.find(({ key, rewrite }) => isDeepStrictEqual({ key, rewrite }, form));
    if (alike) alike.benches.push(listener.user.bench);
    else
      outlets.push({ ...form, benches: [listener.user.bench], recorded: echoes && !!listener.terms?.floor });
  }
  return outlets;
}
