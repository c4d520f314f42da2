// The parts of the client's session descriptions (TS 24.379 6.2.1, 6.2.2).
import {
  type FloorParameters,
  floorParametersLine,
  keyManagementLine,
  type MediaDirection,
  type SdpLine,
  sdpLines,
  type SdpMedia,
} from '@mcx/bodies';
import { isIpv6 } from '@mcx/wire';

export interface LocalEnd {
  readonly address: string;
  /** A pre-established session offers host candidates. */
  readonly iceLite: boolean;
}

export interface SpeechOptions {
  readonly direction?: MediaDirection;
  /** Carries a PCK. */
  readonly mikey?: Buffer;
}

const BANDWIDTH = 'b=AS:41';
/** That of a host candidate, before its component is taken off. */
const HOST_PRIORITY = 126 * 2 ** 24 + 65_535 * 2 ** 8 + 256;

const candidate = ({ address, iceLite }: LocalEnd, component: number, port: number) =>
  iceLite && `a=candidate:1 ${component} UDP ${HOST_PRIORITY - component} ${address} ${port} typ host`;

export function sessionLines({ address, iceLite }: LocalEnd, id: number, version: number): SdpLine[] {
  const place = `IN ${isIpv6(address) ? 'IP6' : 'IP4'} ${address}`;
  return sdpLines(
    'v=0',
    `o=- ${id} ${version} ${place}`,
    's=-',
    `c=${place}`,
    BANDWIDTH,
    't=0 0',
    iceLite && 'a=ice-lite',
  );
}

export function speechSection(
  end: LocalEnd,
  { port, payloadType }: { port: number; payloadType: number },
  { direction = 'sendrecv', mikey }: SpeechOptions,
): SdpMedia {
  const lines = sdpLines(
    'i=speech',
    BANDWIDTH,
    `a=rtpmap:${payloadType} AMR-WB/16000`,
    `a=fmtp:${payloadType} mode-change-capability=2;max-red=0`,
    'a=ptime:20',
    'a=maxptime:240',
    `a=${direction}`,
    mikey && keyManagementLine(mikey),
    candidate(end, 1, port),
    candidate(end, 2, port + 1),
  );
  return { media: 'audio', port, protocol: 'RTP/SAVP', formats: [String(payloadType)], lines };
}

export function floorSection(end: LocalEnd, port: number, parameters: FloorParameters): SdpMedia {
  const lines = sdpLines(floorParametersLine(parameters), candidate(end, 1, port));
  return { media: 'application', port, protocol: 'udp', formats: ['MCPTT'], lines };
}
