// The network's SDP: TS 37.579-1 table 5.5.3.1.2-1.
import {
  audioSection,
  floorControlSection,
  keyManagementLine,
  type MediaDirection,
  type Sdp,
  sdpLines,
  type SdpMedia,
  writeSdp,
} from '@mcx/bodies';
import { type Endpoint, isIpv6 } from '@mcx/wire';

const SESSION_ID = 1111111111;
/** By component: RTP or floor control, and RTCP. */
const CANDIDATE_PRIORITY = { 1: 2130706431, 2: 2130706430 };

export interface RelayEndpoints {
  readonly audio: Endpoint;
  readonly control: Endpoint;
}

export interface Description {
  readonly relay: RelayEndpoints;
  /** How many descriptions went before this one in the dialog. */
  readonly revision: number;
  readonly iceLite: boolean;
  readonly payloadType: number;
  readonly direction?: MediaDirection;
  /** RTP/AVP instead of RTP/SAVP. */
  readonly plain?: boolean;
  readonly mikey?: Buffer;
  /** Absent without floor control. `fmtp` is the whole line, absent if it has no parameters. */
  readonly floor?: { readonly fmtp?: string };
  /** The UE's last description, whose sections this one must match in number and order (RFC 3264 6, 8). */
  readonly counterpart?: Sdp;
}

const address = ({ address }: Endpoint): string => `IN ${isIpv6(address) ? 'IP6' : 'IP4'} ${address}`;

const candidate = (foundation: number, component: 1 | 2, { address, port }: Endpoint): string =>
  `a=candidate:${foundation} ${component} UDP ${CANDIDATE_PRIORITY[component]} ${address} ${port + component - 1} typ host`;

export function writeDescription(description: Description): Buffer {
  const { relay, revision, iceLite } = description;
  const session = sdpLines(
    'v=0',
    `o=- ${SESSION_ID} ${SESSION_ID + revision} ${address(relay.audio)}`,
    's= ',
    'b=AS:38',
    't=0 0',
    iceLite && 'a=ice-lite',
  );
  return writeSdp({ session, media: sections(description) });
}

function sections(description: Description): SdpMedia[] {
  const { counterpart } = description;
  const [audio, control] = [audioMedia(description), controlMedia(description)];
  if (!counterpart) return control ? [audio, control] : [audio];
  const [theirAudio, theirControl] = [audioSection(counterpart), floorControlSection(counterpart)];
  return counterpart.media.map((section) => {
    if (section === theirAudio) return audio;
    if (section === theirControl && control) return control;
    return { media: section.media, port: 0, protocol: section.protocol, formats: section.formats, lines: [] };
  });
}

function audioMedia({
  relay: { audio },
  iceLite,
  payloadType,
  direction,
  mikey,
  plain,
}: Description): SdpMedia {
  const lines = sdpLines(
    'i=speech',
    `c=${address(audio)}`,
    'b=AS:38',
    'b=RS:0',
    'b=RR:2000',
    `a=rtpmap:${payloadType} AMR-WB/16000/1`,
    `a=fmtp:${payloadType} mode-change-capability=2;max-red=0`,
    'a=ptime:20',
    'a=maxptime:240',
    mikey && keyManagementLine(mikey),
    direction && direction !== 'sendrecv' && `a=${direction}`,
    iceLite && candidate(1234, 1, audio),
    iceLite && candidate(1234, 2, audio),
  );
  return {
    media: 'audio',
    port: audio.port,
    protocol: plain ? 'RTP/AVP' : 'RTP/SAVP',
    formats: [String(payloadType)],
    lines,
  };
}

function controlMedia({ relay: { control }, iceLite, floor }: Description): SdpMedia | undefined {
  if (!floor) return undefined;
  const lines = sdpLines(`c=${address(control)}`, floor.fmtp, iceLite && candidate(4321, 1, control));
  return { media: 'application', port: control.port, protocol: 'udp', formats: ['MCPTT'], lines };
}
