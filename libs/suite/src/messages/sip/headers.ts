import { FeatureTag, Icsi } from '@mcx/bodies';
import {
  absent,
  advisory,
  between,
  cite,
  equals,
  equalsIgnoringCase,
  has,
  holds,
  matches,
  only,
  optional,
  present,
  type Rule,
  satisfies,
  type Shape,
  single,
} from '@mcx/engine';
import { MAGIC_COOKIE, sameMechanisms, splitList, type Via } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';
import type { Context } from '../context';
import { quirk, waivable } from '../standing';
import { ownAddress } from '../ue-address';
import { addressOrName, host, uri } from '../values';

const LARGEST_UDP_REQUEST = 1300;

/** A list of option tags with at least these. */
export const includes = (...tags: string[]): Rule =>
  has(Object.fromEntries(tags.map((tag) => [tag, present()])), { ...present(), expected: tags.join(', ') });

/** An Accept with exactly these types, without parameters. */
export const acceptsOnly = (...types: string[]): Rule =>
  only(Object.fromEntries(types.map((type) => [type, only({})])), {
    ...present(),
    expected: types.join(', '),
  });

export const icsiTag = (...icsis: string[]): Shape => ({ [FeatureTag.icsiRef]: includes(...icsis) });

export const audioTag: Shape = { audio: quirk('media-type-feature-tag', present()) };

export const mcpttTags: Shape = { [FeatureTag.mcptt]: present(), ...icsiTag(Icsi.mcptt), ...audioTag };

/** Exactly one value for the ICSI and one for each tag, all with `require` and `explicit`. */
export function acceptContact(icsi: string, ...tags: string[]): Rule {
  const mandatory = { require: present(), explicit: present() };
  return only({
    [FeatureTag.icsiRef]: single(has({ ...icsiTag(icsi), ...mandatory })),
    ...Object.fromEntries(tags.map((tag) => [tag, single(has(mandatory))])),
  });
}

const protectedPort = ({ registration }: Context): Rule | undefined =>
  registration.agreement &&
  waivable('sec-agree', equals(registration.agreement.uePort, 'TS 24.229 5.1.2A.1'));

export const contact = (context: Context, parameters: Shape, port = protectedPort(context)): Rule =>
  has({ uri: has({ host: addressOrName(ownAddress(context)), port }), ...parameters });

export const nameAddress = (address: string | undefined, tag: Rule): Rule =>
  single(has({ uri: uri(address), tag }));

interface RequestOptions {
  /** For a request that must have the sent-by of an earlier one. */
  readonly sentBy?: Via;
  /** For a REGISTER, which need not use the protected ports. */
  readonly unprotected?: { readonly via: boolean; readonly destination: boolean };
}

/** What every request has (RFC 3261 8.1.1). */
export function requestHeaders(context: Context, { sentBy, unprotected }: RequestOptions = {}): Shape {
  const { transport } = context.transit;
  const { agreement } = context.registration;
  const size = satisfies(
    `at most ${LARGEST_UDP_REQUEST} octets over UDP`,
    (value) => +value <= LARGEST_UDP_REQUEST,
  );
  const place = sentBy
    ? { host: host(sentBy.host), port: sentBy.port === undefined ? absent() : equals(sentBy.port) }
    : { host: addressOrName(ownAddress(context)), port: !unprotected?.via && protectedPort(context) };
  return {
    transport: has({
      // The approved suite lets this pass, and the path's MTU is not known here.
      size: transport === 'udp' && advisory(cite('RFC 3261 18.1.1', size)),
      port:
        agreement &&
        !unprotected?.destination &&
        waivable('sec-agree', equals(agreement.pcscfPort, 'TS 24.229 5.1.2A.1')),
    }),
    Via: cite(
      'RFC 3261 8.1.1.7',
      only({
        1: has({
          transport: equalsIgnoringCase(transport.toUpperCase()),
          ...place,
          branch: matches(new RegExp(`^${MAGIC_COOKIE}`), `${MAGIC_COOKIE}…`),
        }),
      }),
    ),
    'Max-Forwards': between(1, 255, 'RFC 3261 8.1.1.6'),
  };
}

export const requireSecAgree = waivable('sec-agree', cite('TS 24.229 5.1.2A.1', includes('sec-agree')));

export function securityVerify({ registration: { agreement } }: Context): Rule {
  if (!agreement) return waivable('sec-agree', present('RFC 3329 2.3.1'));
  const repeats = holds(agreement.securityServer.join(', '), ({ value }) => {
    return (
      tryDecode(() => sameMechanisms(splitList(value), agreement.securityServer, { anyOrder: true })).value ??
      false
    );
  });
  return waivable('sec-agree', cite('RFC 3329 2.3.1', repeats));
}

export const securityHeaders = (context: Context): Shape => ({
  Require: requireSecAgree,
  'Proxy-Require': requireSecAgree,
  'Security-Verify': securityVerify(context),
});

const accessTypes = {
  'eutra-fdd': ['3GPP-E-UTRAN-FDD'],
  'eutra-tdd': ['3GPP-E-UTRAN-TDD'],
  nr: ['3GPP-NR', '3GPP-NR-FDD', '3GPP-NR-TDD'],
};

export function accessNetworkInfo({ access }: Context): Shape {
  const types = access && accessTypes[access];
  const type = types && satisfies(types.join(' or '), (value) => types.includes(value.toUpperCase()));
  const rule = type ? has({ 'utran-cell-id-3gpp': present() }, type) : present();
  return { 'P-Access-Network-Info': cite('TS 24.229 7.2A.4', rule) };
}

/** P-Preferred-Identity is optional, but can only name the user. */
export const preferredService = ({ ids }: Context, icsi: string): Shape => ({
  'P-Preferred-Service': single(equals(icsi)),
  'P-Preferred-Identity': optional(has({ uri: uri(ids.publicId) })),
});

export const event = (name: string): Rule => single(only({}, equals(name)));
