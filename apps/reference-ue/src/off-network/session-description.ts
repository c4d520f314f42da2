import { audioSection, connectionAddress, parseSdp, rtpMaps } from '@mcx/bodies';
import { type Endpoint, isIpv6, tryDecode } from '@mcx/wire';
import { type Station, utcSeconds } from './station';

const PAYLOAD_TYPE = 99;

/** Where the media of a call go. */
export interface Media {
  readonly speech: Endpoint;
  readonly floor: Endpoint;
  readonly payloadType: number;
}

const addressOf = (address: string): string => `IN ${isIpv6(address) ? 'IP6' : 'IP4'} ${address}`;

function description(
  { device }: Station,
  connection: string,
  speech: number,
  floor: number,
  payloadType: number,
): string {
  return [
    'v=0',
    `o=- ${utcSeconds()} 1 ${addressOf(device.address)}`,
    's=-',
    `c=${connection}`,
    't=0 0',
    `m=audio ${speech} RTP/AVP ${payloadType}`,
    'i=speech',
    `a=rtpmap:${payloadType} AMR-WB/16000`,
    `m=application ${floor} udp MCPTT`,
    'a=fmtp:MCPTT mc_priority=1',
    '',
  ].join('\r\n');
}

/** TS 24.379 10.2.1.1.2. An IPv4 multicast address comes with a time to live (RFC 4566 5.7). */
export function groupDescription(station: Station): string {
  const { groupAddress, peerAddress, ports } = station.settings;
  const connection = addressOf(groupAddress) + (groupAddress === peerAddress ? '' : '/255');
  return description(station, connection, ports.speech, ports.floor, PAYLOAD_TYPE);
}

/** TS 24.379 11.2.1.1.2. An answer keeps the offer's payload type. */
export function privateDescription(station: Station, payloadType = PAYLOAD_TYPE): string {
  const { device, ports } = station;
  return description(station, addressOf(device.address), ports.speech.port, ports.floor.port, payloadType);
}

/** Undefined if no media session can be established from it. */
export function mediaOf(text: string): Media | undefined {
  const sdp = tryDecode(() => parseSdp(Buffer.from(text))).value;
  const audio = sdp && audioSection(sdp);
  const control = sdp?.media.find(
    ({ media, formats }) => media === 'application' && formats.includes('MCPTT'),
  );
  if (!sdp || !audio || !control) return undefined;
  const codec = rtpMaps(audio.lines).find(({ encoding }) => encoding.toUpperCase() === 'AMR-WB');
  const [speech, floor] = [audio, control].map((section) => {
    const address = connectionAddress(sdp, section);
    return address && section.port > 0 ? { address, port: section.port } : undefined;
  });
  return codec && speech && floor && { speech, floor, payloadType: codec.payloadType };
}
