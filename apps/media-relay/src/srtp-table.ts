import { type MediaPlane, type SrtpConnection, Ssrc } from '@mcx/contracts';
import type { MediaEndpoints } from './media-bench';

/** A media plane as the connection table of TS 37.579-5 C.1. Audio goes back to the UE as user B's. */
export function srtpTableOf({ audio, control }: MediaPlane, endpoints: MediaEndpoints): SrtpConnection[] {
  const rtcp = { ...endpoints.audio, port: endpoints.audio.port + 1 };
  return [
    audio && { local: endpoints.audio, localSsrc: Ssrc.userB, key: audio.key },
    audio && { local: rtcp, localSsrc: Ssrc.userB, key: audio.rtcpKey },
    control && { local: endpoints.control, localSsrc: control.ssrc ?? Ssrc.network, key: control.key },
  ].filter((connection) => connection !== undefined);
}
