import { isIP } from 'node:net';
import { partOf } from '@mcx/app-server';
import {
  audioSection,
  connectionAddress,
  floorControlSection,
  floorParameters,
  type MediaDirection,
  mediaDirection,
  MediaType,
  mikeyMessages,
  type OpenedPart,
  parseSdp,
  rtpMaps,
  type Sdp,
  type SdpLine,
  type SdpMedia,
} from '@mcx/bodies';
import { type Endpoint, tryDecode } from '@mcx/wire';

const MAX_PAYLOAD_TYPE = 127;
const MAX_SSRC = 0xffffffff;

/** What the network needs from a description by the UE. A stream that could not be served is left out. */
export interface UeMedia {
  readonly sdp: Sdp;
  readonly audio?: {
    readonly remote: Endpoint;
    readonly payloadType: number;
    readonly direction: MediaDirection;
    /** The profile is RTP/AVP or another without SRTP. */
    readonly plain?: boolean;
  };
  readonly control?: { readonly remote: Endpoint; readonly ssrc?: number; readonly lines: SdpLine[] };
  /** The PCK's I_MESSAGE. */
  readonly mikey?: Buffer;
}

export function ueMediaIn(parts: readonly OpenedPart[]): UeMedia | undefined {
  const part = partOf(parts, MediaType.sdp);
  const sdp = part && tryDecode(() => parseSdp(part.bytes)).value;
  if (!sdp) return undefined;
  const [mikey] = mikeyMessages([...(audioSection(sdp)?.lines ?? []), ...sdp.session]);
  return { sdp, audio: audioOf(sdp), control: controlOf(sdp), mikey };
}

function audioOf(sdp: Sdp): UeMedia['audio'] {
  const section = audioSection(sdp);
  const remote = section && endpointOf(sdp, section);
  if (!section || !remote) return undefined;
  const amrWb = new Set(
    rtpMaps(section.lines)
      .filter(({ encoding }) => encoding.toUpperCase() === 'AMR-WB')
      .map(({ payloadType }) => payloadType),
  );
  const payloadType = section.formats.map(Number).find((type) => type <= MAX_PAYLOAD_TYPE && amrWb.has(type));
  return payloadType === undefined
    ? undefined
    : {
        remote,
        payloadType,
        direction: mediaDirection(sdp, section),
        plain: !section.protocol.includes('SAVP'),
      };
}

function controlOf(sdp: Sdp): UeMedia['control'] {
  const section = floorControlSection(sdp);
  const remote = section && endpointOf(sdp, section);
  if (!section || !remote) return undefined;
  const { floorSsrc } = floorParameters(section.lines);
  return {
    remote,
    ssrc: floorSsrc !== undefined && floorSsrc <= MAX_SSRC ? floorSsrc : undefined,
    lines: section.lines,
  };
}

/** A host name is never resolved, and port 0 turns a stream off (RFC 3264 5.1). */
function endpointOf(sdp: Sdp, section: SdpMedia): Endpoint | undefined {
  const address = connectionAddress(sdp, section) ?? '';
  return isIP(address) && section.port > 0 ? { address, port: section.port } : undefined;
}
