import { type Pics, resolveConfig } from '@mcx/parameters';
import { ueVariations, type VariationName } from '@mcx/reference-ue';
import { allCases } from '@mcx/suite';
import type { Setup } from '../../support/testbed';

const alone: VariationName[] = [
  'tcp',
  'compact-headers',
  'quoted-boundary',
  'xml-prefixes',
  'reordered-preamble',
  'retransmit',
  'ipv6',
];

/** Of two choices that exclude each other, one is here. */
const firstGroup: VariationName[] = [
  'udp',
  'shuffled-order',
  'several-contacts',
  'authorisation-in-register',
  'gms-document-first',
  'generic-id-map',
  'encrypted-lists',
  'reliable-provisionals',
  'release-with-ack',
  'optional-floor-fields',
  'floor-ssrc',
  'rtcp-on-floor-port',
];

/** A new variation lands here. */
const secondGroup = (Object.keys(ueVariations) as VariationName[]).filter(
  (name) => !alone.includes(name) && !firstGroup.includes(name),
);

const defaults = resolveConfig().parameters;

/** All but those that a case needs. */
const invertedPics: Partial<Pics> = Object.fromEntries(
  Object.keys(defaults)
    .filter((name): name is keyof Pics => name.startsWith('pc_'))
    .filter((name) => !allCases.some(({ requires }) => requires.includes(name)))
    .map((name) => [name, !defaults[name]]),
);

export const singleVariations: Record<string, Setup> = Object.fromEntries(
  alone.map((name) => [
    name,
    { ue: { variations: [name] }, config: name === 'ipv6' ? { network: { bind: '::1' } } : {} },
  ]),
);

/** Every other choice of the client. The second also takes the branch in which the user modifies a session. */
export const variationGroups = {
  first: { ue: { variations: firstGroup } },
  second: {
    ue: { variations: secondGroup },
    config: { parameters: { pc_MCX_UserInitiatedPreestablishedSessionModification: true } },
  },
} satisfies Record<string, Setup>;

export const configurations = {
  nr: { config: { network: { access: 'nr' } } },
  core: { config: { profile: 'core' } },
  invertedPics: { config: { network: { access: 'eutra-tdd' }, parameters: invertedPics } },
} satisfies Record<string, Setup>;
