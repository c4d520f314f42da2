import type { ProtectOptions } from '@mcx/bodies';
import { LocationType } from '@mcx/media-control';
import { serializeSip } from '@mcx/sip';
import { FORM_TYPE } from '../startup/http-client';
import type { Choices, Deviation } from './behaviour';
import { editHeader, editSdpLines, editText, inSip, labelOf, replacing } from './edits';
import {
  bareContact,
  expandIpv6,
  keyAtSessionLevel,
  minimalEncryptedData,
  shuffleHeaders,
  twoContacts,
} from './respellings';

const choosing = (description: string, choices: Partial<Choices>): Deviation => ({ description, choices });

const protecting = (description: string, options: ProtectOptions): Deviation => ({
  description,
  protection: (others) => ({ ...others, ...options }),
});

export const variations = {
  tcp: { description: 'Sends every SIP request over TCP', transport: () => 'TCP' },
  udp: { description: 'Sends every SIP request over UDP, however large', transport: () => 'UDP' },
  'mixed-transports': {
    description: 'Uses two TCP connections and UDP within one registration',
    transport: (transport, { method }) => (method === 'REGISTER' ? 'TCP' : transport),
  },
  retransmit: choosing('Sends every SIP datagram twice', { sipDatagramCopies: 2 }),
  ipv6: {
    description: 'Runs over IPv6, and spells its address out in Via and in the c= line',
    sip: (message) => (message.kind === 'request' ? editHeader(message, 'Via', expandIpv6) : message),
    sdp: (sdp) => editSdpLines(sdp, (line) => (line.startsWith('c=') ? expandIpv6(line) : line)),
  },
  'compact-headers': {
    description: 'Uses the compact form of each header that has one',
    sipBytes: (_, message) => serializeSip(message, { compact: true }),
  },
  'quoted-boundary': {
    description: 'Quotes the multipart boundary',
    sip: replacing('Content-Type', /boundary=([^"]+)$/, 'boundary="$1"'),
  },
  'shuffled-order': {
    description: 'Sends headers and body parts in an unusual order, with header names in odd case',
    sip: shuffleHeaders,
    protectedParts: (parts) => parts.toReversed(),
  },
  'tight-part-headers': {
    description: 'Has no space after the colon in the headers of body parts',
    sip: (message) => ({
      ...message,
      body: editText(message.body, (text) => text.replace(/(\r\nContent-(?:Type|ID):) /g, '$1')),
    }),
  },
  'bare-contact': {
    description: 'Writes Contact without angle brackets, and with a quoted +sip.instance',
    sip: (message) => editHeader(message, 'Contact', bareContact),
  },
  'several-contacts': {
    description: 'Registers two contacts, on one line',
    ...inSip('REGISTER', (message) => editHeader(message, 'Contact', twoContacts)),
  },

  'reordered-preamble': choosing(
    'Registers before it logs in, fetches its documents in reverse and publishes its settings last',
    { reorderedStartup: true },
  ),
  'authorisation-in-register': choosing('Authorises the service in the REGISTER', {
    authoriseInRegister: true,
  }),
  'post-authentication-request': {
    description: 'Sends the OpenID Connect authentication request as a POST',
    http: (request) => {
      const [url = '', query = ''] = request.url.split('?');
      if (!query.includes('response_type=')) return request;
      const headers = { 'Content-Type': FORM_TYPE };
      return { method: 'POST', url, headers, body: Buffer.from(query) };
    },
  },
  'usim-ahead': choosing('Has a USIM that is ahead of the network, and resynchronises', {
    initialSqn: 2 ** 40,
  }),
  'gms-document-first': choosing('Subscribes to the group document, then to its keys in a second dialog', {
    groupSubscription: 'documentFirst',
  }),
  'gms-keys-first': choosing('Subscribes to the group keys, then to the document in a second dialog', {
    groupSubscription: 'keysFirst',
  }),
  'no-ue-id-in-subscription': choosing('Subscribes to the UE configuration without naming the UE', {
    ueIdInSubscription: false,
  }),

  'generic-id-map': choosing('Puts a GENERIC-ID map and an SP payload in its MIKEY messages', {
    listCryptoSessions: true,
  }),
  'xml-prefixes': protecting('Gives every XML namespace a prefix', { prefixed: true }),
  'encrypted-lists': protecting('Encrypts each list of resource-lists, not the root', {
    resourceListsForm: 'lists',
  }),
  'encrypted-entries': protecting('Encrypts each entry URI of resource-lists, not the root', {
    resourceListsForm: 'entries',
  }),
  'minimal-encrypted-data': {
    description: 'Leaves Type, EncryptionMethod and KeyInfo out of EncryptedData',
    protectedParts: minimalEncryptedData,
  },
  'session-level-key': { description: 'Puts a=key-mgmt at session level', sdp: keyAtSessionLevel },

  'reliable-provisionals': choosing('Sends 180 and 183 reliably', { reliableProvisionals: true }),
  'no-provisionals': {
    description: 'Sends neither 100 nor 183',
    choices: { sessionProgress: false },
    sip: (message) => (labelOf(message) === '100 INVITE' ? undefined : message),
  },
  'reinvite-for-update': choosing('Modifies a pre-established session with a re-INVITE', {
    modifySessionWith: 'INVITE',
  }),

  'release-with-ack': {
    description: 'Asks for an acknowledgement of each Floor Release',
    floor: (message) => (message.type === 'floorRelease' ? { ...message, ackRequested: true } : message),
  },
  'optional-floor-fields': {
    description: 'Adds Floor Priority to Floor Request and Location to Floor Ack, ahead of the other fields',
    floor: (message) => {
      const optional = {
        ...(message.type === 'floorRequest' && { floorPriority: 1 }),
        ...(message.type === 'floorAck' && { location: { type: LocationType.NotProvided } }),
      };
      return { ...message, fields: { ...optional, ...message.fields } };
    },
  },
  'no-floor-location': {
    description: 'Leaves Location out of its floor messages, as a Release 14 client does',
    floor: (message) => ({ ...message, fields: { ...message.fields, location: undefined } }),
  },
  'floor-ssrc': choosing('Supports multiplexing, and so offers mc_floor_ssrc', { multiplexing: true }),
  'floor-padding': {
    description: 'Pads floor and session control messages with trailing zeros',
    floorBytes: (bytes) => Buffer.concat([bytes, Buffer.alloc(4)]),
  },
  'floor-behind-nat': choosing(
    'Opens a NAT with an empty packet, and sends floor messages from another port than that of its SDP',
    { floorBehindNat: true },
  ),
  'rtcp-on-floor-port': choosing('Sends ordinary RTCP reports to the floor control port', {
    reportsOnFloorPort: true,
  }),
} satisfies Record<string, Deviation>;

export type VariationName = keyof typeof variations;
