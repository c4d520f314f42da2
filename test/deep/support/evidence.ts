import { MediaType } from '@mcx/bodies';
import type { Transit } from '@mcx/contracts';
import { decodeMikey, MapType } from '@mcx/mikey-sakke';
import type { VariationName } from '@mcx/reference-ue';
import type { CaseRecord } from '@mcx/report';
import { header, headerLines } from '@mcx/sip';

/** What the network received from the UE in one case. */
export function trafficOf({ events }: CaseRecord) {
  const received = events.filter((event) => 'transit' in event && event.transit.direction === 'fromUe');
  const sip = received.filter((event) => event.kind === 'sip');
  const floor = received.filter((event) => event.kind === 'mediaControl');
  const packets = received.filter((event) => event.kind === 'packet');
  const toFloorPort = ({ destination }: Transit) => destination.port === floor[0]?.transit.destination.port;
  return {
    received,
    sip,
    floor,
    packets,
    floorPackets: packets.filter(({ transit }) => transit.transport === 'udp' && toFloorPort(transit)),
    http: received.filter((event) => event.kind === 'http'),
    requests: (method: string) =>
      sip.filter(({ message }) => message.kind === 'request' && message.method === method),
    statuses: sip.flatMap(({ message }) => (message.kind === 'response' ? message.status : [])),
    parts: (type: string) => sip.flatMap(({ parts }) => parts.filter((part) => part.type === type)),
    /** The octets of everything that is not encrypted as a whole. */
    text: packets.map(({ payload }) => payload.toString('latin1')).join(''),
    sentToUe: events.filter((event) => event.kind === 'sip').filter((event) => !sip.includes(event)),
  };
}

export type Traffic = ReturnType<typeof trafficOf>;
type Evidence = (traffic: Traffic) => boolean;

const onWire =
  (pattern: RegExp): Evidence =>
  ({ text }) =>
    pattern.test(text);

const inPart =
  (type: string, pattern: RegExp): Evidence =>
  ({ parts }) =>
    parts(type).some(({ bytes }) => pattern.test(bytes.toString()));

const inFloor =
  (type: string, test: (event: Traffic['floor'][number]) => boolean): Evidence =>
  ({ floor }) =>
    floor.some((event) => event.message.type === type && test(event));

/** The entries of each SUBSCRIBE to a server, decrypted. */
const subscribedAt = (peer: string, { requests }: Traffic) =>
  requests('SUBSCRIBE')
    .filter((event) => event.peer === peer)
    .map(({ parts }) =>
      JSON.stringify(parts.find(({ type }) => type === MediaType.resourceLists)?.xml?.clear),
    );

const keysInDialog =
  (index: number): Evidence =>
  (traffic) => {
    const dialogs = subscribedAt('gms', traffic);
    return dialogs.length === 2 && dialogs.findIndex((entries) => entries.includes('GKTP')) === index;
  };

/** How each variation shows in what the UE sends. None of this is true of the plain UE. */
export const evidenceOf: Partial<Record<VariationName, Evidence>> = {
  tcp: ({ requests }) => requests('ACK').some(({ transit }) => transit.transport === 'tcp'),
  udp: ({ requests }) =>
    requests('INVITE').some(({ transit, size }) => transit.transport === 'udp' && size > 1300),
  'mixed-transports': ({ sip, requests }) => {
    const overTcp = requests('REGISTER').filter(({ transit }) => transit.transport === 'tcp');
    const connections = new Set(overTcp.map(({ transit }) => transit.source.port));
    // Any UE takes TCP for a request that is too large for UDP.
    const byChoice = overTcp.some(({ size }) => size <= 1300);
    return byChoice && connections.size >= 2 && sip.some(({ transit }) => transit.transport === 'udp');
  },
  retransmit: ({ sip, packets }) =>
    sip.some(({ transit, message }) => {
      const original = packets.find((packet) => packet.transit.packetId === transit.packetId)!.payload;
      return (
        message.kind === 'response' &&
        message.status === 100 &&
        packets.filter(({ payload }) => payload.equals(original)).length === 2
      );
    }),
  ipv6: (traffic) =>
    traffic.sip.every(({ transit }) => transit.source.address === '::1') &&
    traffic.text.includes('c=IN IP6 0:0:0:0:0:0:0:1'),
  'compact-headers': onWire(/\r\nv: .*\r\n(.+\r\n)*Max-Forwards: /),
  'quoted-boundary': onWire(/boundary="/),
  'shuffled-order': onWire(/\r\ncOnTaCT: /),
  'tight-part-headers': onWire(/\r\nContent-ID:</),
  'bare-contact': onWire(/\r\nContact: sip:.*\+sip\.instance="<urn:/),
  'several-contacts': ({ requests }) =>
    requests('REGISTER').some(({ message }) =>
      /<sip:.*, <sip:/.test(headerLines(message, 'Contact')[0] ?? ''),
    ),

  'reordered-preamble': ({ sip, requests }) =>
    requests('PUBLISH').length > 0 &&
    sip.indexOf(requests('PUBLISH')[0]!) > sip.findIndex(({ peer }) => peer === 'gms'),
  'authorisation-in-register': ({ requests }) =>
    requests('REGISTER').some(({ evidence }) => evidence.token?.valid),
  'post-authentication-request': ({ http }) =>
    http.some(({ request }) => request.body.includes('response_type=')),
  'usim-ahead': onWire(/auts="/),
  'gms-document-first': keysInDialog(1),
  'gms-keys-first': keysInDialog(0),
  'no-ue-id-in-subscription': (traffic) =>
    subscribedAt('cms', traffic).some((entries) => !entries.includes('imei')),

  'generic-id-map': ({ parts }) =>
    parts(MediaType.mikey).some(
      ({ bytes }) =>
        decodeMikey(Buffer.from(bytes.toString(), 'base64')).header.mapType === MapType.GenericId,
    ),
  'xml-prefixes': inPart(MediaType.mcpttInfo, /<\w+:mcpttinfo/),
  'encrypted-lists': inPart(MediaType.resourceLists, /<list>\s*<(\w+:)?EncryptedData/),
  'encrypted-entries': inPart(MediaType.resourceLists, /<entry uri="sip:[^"]*;iv=/),
  'minimal-encrypted-data': inPart(MediaType.mcpttInfo, /EncryptedData( xmlns[^ >]*)*>\s*<(\w+:)?CipherData/),
  'session-level-key': inPart(MediaType.sdp, /a=key-mgmt[^]*m=audio/),

  'reliable-provisionals': ({ sip }) => sip.some(({ message }) => header(message, 'RSeq') !== undefined),
  'no-provisionals': ({ sentToUe, statuses }) =>
    sentToUe.some(({ message }) => header(message, 'Answer-Mode') === 'Manual') &&
    statuses.every((status) => status >= 200),
  'reinvite-for-update': ({ requests }) =>
    requests('INVITE').some(
      ({ message }) => header(message, 'To')?.includes('tag=') && message.body.includes('a=candidate'),
    ),

  'release-with-ack': inFloor('floorRelease', ({ message }) => message.ackRequested),
  'optional-floor-fields': inFloor(
    'floorRequest',
    ({ message }) => message.rawFields[0]?.key === 'floorPriority',
  ),
  'no-floor-location': inFloor('floorRequest', ({ message }) => !message.fields.location),
  'floor-ssrc': inPart(MediaType.sdp, /mc_floor_ssrc=/),
  'floor-padding': inFloor('floorRequest', ({ clear }) => clear.length > (clear.readUInt16BE(2) + 1) * 4),
  'floor-behind-nat': ({ floor, floorPackets, text }) =>
    floorPackets[0]?.payload.length === 0 &&
    !text.includes(`m=application ${floor[0]?.transit.source.port} `),
  'rtcp-on-floor-port': ({ floorPackets }) =>
    floorPackets.some(({ payload }) => [200, 201].includes(payload[1]!)),
};

export function variationsSeenIn(record: CaseRecord): VariationName[] {
  const traffic = trafficOf(record);
  return (Object.keys(evidenceOf) as VariationName[]).filter((name) => evidenceOf[name]!(traffic));
}
