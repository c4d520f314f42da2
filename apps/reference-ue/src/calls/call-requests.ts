// What the client's requests for a call hold, in an INVITE and in a REFER alike.
import { type ClearPart, Icsi, type McpttInfo, MediaType } from '@mcx/bodies';
import type { HeaderEntry } from '@mcx/sip';
import type { CallPriority, Commencement } from '@mcx/upper-tester';
import type { Client } from '../client';
import type { MediaSession } from '../media/media-session';
import type { Location } from '../services/location';
import { infoPart, resourceListsPart } from '../services/parts';
import { MCPTT_CONTACT_TAGS, MCPTT_ICSI_TAG, MCPTT_TAG, requiring } from '../sip/headers';
import { ambientRole, type CallDescription, isGroupCall } from './call-description';

export const SESSION_SECONDS = 1800;

export const ACCEPT_CONTACT: HeaderEntry = ['Accept-Contact', requiring(MCPTT_TAG, MCPTT_ICSI_TAG)];

export const ANSWER_MODES: Record<Commencement, HeaderEntry> = {
  automatic: ['Answer-Mode', 'Auto'],
  manual: ['Answer-Mode', 'Manual'],
  forced: ['Priv-Answer-Mode', 'Auto;require'],
};

export const originatorHeaders = ({ sip }: Client): HeaderEntry[] => [
  ['Contact', sip.contact(MCPTT_CONTACT_TAGS)],
  ['P-Preferred-Service', Icsi.mcptt],
  ['P-Preferred-Identity', `<${sip.publicId}>`],
];

export const inviteHeaders = (client: Client, accept: string[]): HeaderEntry[] => [
  ...originatorHeaders(client),
  ['Supported', 'timer'],
  ['Session-Expires', SESSION_SECONDS],
  ['Accept', accept.join(', ')],
  ACCEPT_CONTACT,
];

export const resourcePriority = ({ documents }: Client, priority: CallPriority): HeaderEntry => [
  'Resource-Priority',
  documents.resourcePriority(priority),
];

export function offerPart(
  media: MediaSession,
  call: CallDescription,
  options: { implicitRequest: boolean; mikey?: Buffer },
): ClearPart {
  const role = ambientRole(call);
  const direction = role && (role === 'listener' ? 'recvonly' : 'sendonly');
  return { type: MediaType.sdp, bytes: media.offer({ ...options, direction }) };
}

/** The XML that asks for this call. `cancelled` is the priority that it has had so far (TS 24.379 6.2.8.1). */
export function callParts(
  client: Client,
  location: Location,
  call: CallDescription,
  cancelled?: CallPriority,
): (ClearPart | false)[] {
  const indicator = (priority: CallPriority) =>
    call.priority === priority ? true : cancelled === priority ? false : undefined;
  const alert =
    call.priority === 'emergency' ? client.provisioning.pics.pc_MCX_EmergencyIndWithAlertInd : undefined;
  const info: McpttInfo = {
    sessionType: call.type,
    ...(isGroupCall(call) && {
      requestUri: call.peer,
      associatedGroupId: client.documents.constituentOf(call.peer),
    }),
    emergency: indicator('emergency'),
    alert,
    imminentPeril: indicator('imminentPeril'),
    broadcast: call.broadcast || undefined,
    clientId: client.clientId,
    ambientListeningType: call.ambientListeningType,
    functionalAlias: call.functionalAlias,
  };
  return [
    infoPart('mcptt', info),
    !isGroupCall(call) && resourceListsPart([call.peer]),
    !!alert && location.emergencyReport(),
  ];
}
