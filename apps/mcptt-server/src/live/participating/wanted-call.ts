import { partOf, type ReceiverNames, readXmlPart } from '@mcx/app-server';
import { MediaType, type OpenedPart, readResourceLists } from '@mcx/bodies';
import type { Origination, Refusal } from '@mcx/contracts';
import { header, type SipRequest } from '@mcx/sip';
import type { Commencement } from '@mcx/upper-tester';
import { profileOfOriginated } from '../../calls/call-profile';
import { notAllowed, REFUSALS } from '../refusals';
import { hasFloorControl } from './call-media';
import type { Request, Site } from './site';

export type WantedCall = Omit<Origination, 'leg' | 'bench' | 'pck'>;

/** The echo user also answers for users B and C of the user profile, unless a bench has that ID. */
export const callableUsers = ({ live, link }: Site): ReceiverNames => [
  live.echoUser,
  ...live.users.map(({ userId }) => userId),
  link.ids.users.B,
  link.ids.users.C,
];

export const calleesIn = (parts: readonly OpenedPart[]): readonly string[] =>
  readXmlPart(parts, MediaType.resourceLists, readResourceLists)?.uris ?? [];

function commencementOf(invite: SipRequest): Commencement | undefined {
  if (/^auto/i.test(header(invite, 'Priv-Answer-Mode') ?? '')) return 'forced';
  const mode = header(invite, 'Answer-Mode');
  return mode === undefined ? undefined : /^manual/i.test(mode) ? 'manual' : 'automatic';
}

/** The call that an initial INVITE asks for, or why it cannot be had. */
export function wantedCall(site: Site, { message, body }: Request): WantedCall | Refusal {
  const { parts, info, media, evidence } = body;
  if (evidence.bodyDefect) return { status: 400 };
  if (!partOf(parts, MediaType.mcpttInfo)) return REFUSALS.preEstablishedSession;
  if (!info) return REFUSALS.unreadable;
  const { sessionType, group, priority, broadcast } = profileOfOriginated(info);
  if (sessionType !== 'prearranged' && sessionType !== 'chat' && sessionType !== 'private') {
    return notAllowed(403, 'a session type other than prearranged, chat and private');
  }
  if (!media?.audio) return REFUSALS.noSpeech;
  const call = {
    profile: { sessionType, group, priority, broadcast },
    payloadType: media.audio.payloadType,
    floorControl: hasFloorControl(media),
  } as const;
  if (sessionType !== 'private') return group === site.link.ids.groups.A ? call : REFUSALS.unknownGroup;

  const [callee, ...more] = calleesIn(parts);
  if (callee === undefined || more.length > 0) return REFUSALS.noCallee;
  if (!callableUsers(site).includes(callee)) return REFUSALS.unknownUser;
  return { ...call, callee, commencement: commencementOf(message) };
}
