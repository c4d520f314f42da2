// The header fields of the network's call control messages (TS 37.579-1 5.5.2).
import { acceptContact, icsiTag, type RequestPath } from '@mcx/app-server';
import { FeatureTag, Icsi, MediaType } from '@mcx/bodies';
import type { IncomingCall } from '@mcx/contracts';
import { type Identities, SCSCF_HOST } from '@mcx/parameters';
import type { HeaderEntry } from '@mcx/sip';
import { type Endpoint, hostPort } from '@mcx/wire';

const CALLER_PORT = 6543;

/** The network's end of a dialog: its session URI, and the proxies that stay on the path. */
export interface Focus {
  readonly uri: string;
  /** From the UE outwards. */
  readonly proxies: readonly string[];
}

const routes = (...proxies: string[]): string[] => proxies.map((proxy) => `<sip:${proxy};lr>`);

/** For a dialog that the UE began. */
export const originatingFocus = (uri: string, pcscf: Endpoint): Focus => ({
  uri,
  proxies: routes(hostPort(pcscf), `orig@${SCSCF_HOST}`, 'scscf.other.com', 'pcscf.other.com'),
});

/** For a call to the UE. */
export const terminatingFocus = (uri: string, pcscf: Endpoint): Focus => ({
  uri: `${uri}:${CALLER_PORT}`,
  proxies: routes(hostPort(pcscf), 'term@scscf1.3gpp.org', 'orig@scscf2.3gpp.org', 'pcscf2.3gpp.org'),
});

export const pathFrom = ({ uri }: Focus): RequestPath => ({
  hops: [uri.slice(uri.indexOf('@') + 1)],
  maxForwards: 68,
});

export const contactOf = ({ uri }: Focus): HeaderEntry => [
  'Contact',
  `<${uri}>;${FeatureTag.mcptt};${icsiTag(Icsi.mcptt)};audio;isfocus`,
];

/** Table 5.5.2.5.2-1. */
export const inviteHeaders = (focus: Focus, ids: Identities): HeaderEntry[] => [
  ['Record-Route', focus.proxies],
  contactOf(focus),
  ['Supported', '100rel, timer, tdialog, norefersub'],
  ['Require', 'sec-agree'],
  ['Proxy-Require', 'sec-agree'],
  ['P-Called-Party-ID', `<${ids.publicId}>`],
  ['P-Asserted-Identity', `<${ids.serverPsi}>`],
  ['Session-Expires', 1800],
  ['P-Early-Media', 'inactive'],
  ['Accept', `${MediaType.sdp}, ${MediaType.mcpttInfo}`],
  acceptContact(Icsi.mcptt, FeatureTag.mcptt),
];

/** What only the initial INVITE has. */
export function commencementHeaders({
  type,
  commencement,
  initiation,
}: Pick<IncomingCall, 'type' | 'commencement' | 'initiation'>): HeaderEntry[] {
  const forced = commencement === 'forced' || type === 'ambient-listening';
  return [
    forced
      ? ['Priv-Answer-Mode', 'Auto;require']
      : ['Answer-Mode', commencement === 'manual' ? 'Manual' : 'Auto'],
    initiation === 'remote' && ['Alert-Info', '<file:///dev/null>'],
  ];
}

const responseHeaders = (focus: Focus): HeaderEntry[] => [
  ['Record-Route', focus.proxies.toReversed()],
  contactOf(focus),
];

export const ringingHeaders = (focus: Focus): HeaderEntry[] => [
  ...responseHeaders(focus),
  ['Supported', 'norefersub'],
];

/** The 200 to an INVITE or UPDATE: table 5.5.2.17.1.2-1. */
export const successHeaders = (focus: Focus): HeaderEntry[] => [
  ...responseHeaders(focus),
  ['Require', 'timer'],
  ['Session-Expires', '3600;refresher=uac'],
  ['Supported', 'norefersub, tdialog, explicitsub, nosub'],
];

/** Tells the caller that it may release an ambient listening call (TS 24.379 D.3). */
export const AMBIENT_RELEASE_CAPABILITY: HeaderEntry = [
  'Feature-Caps',
  `*;${FeatureTag.ambientListeningRelease}`,
];
