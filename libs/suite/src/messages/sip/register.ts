import { FeatureTag, Icsi } from '@mcx/bodies';
import {
  absent,
  equals,
  equalsIgnoringCase,
  expect,
  type Field,
  fieldAt,
  has,
  nonEmpty,
  optional,
  present,
  type Rule,
  type Shape,
  single,
  type Template,
} from '@mcx/engine';
import { cseqOf, fromOf, header, paramValue, parseDigest } from '@mcx/sip';
import { tryDecode } from '@mcx/wire';
import { multipart } from '../bodies/body';
import { infoElements, serviceInfo, validToken } from '../bodies/info';
import { cskUpload } from '../bodies/mikey';
import type { Context } from '../context';
import { allWaivable, quirk } from '../standing';
import { uri } from '../values';
import {
  accessNetworkInfo,
  contact,
  icsiTag,
  includes,
  mcpttTags,
  nameAddress,
  requestHeaders,
  requireSecAgree,
  securityVerify,
} from './headers';
import { securityClient } from './security-client';

const SOURCE = 'TS 37.579-1 table 5.5.2.13-1';
const REGISTRATION_SECONDS = 600000;

function featureTags({ service, parameters }: Context): Shape {
  if (service === 'mcptt') return mcpttTags;
  const supported = [
    parameters.pc_MCData_SDS && ([Icsi.mcdataSds, FeatureTag.mcdataSds] as const),
    parameters.pc_MCData_FD && ([Icsi.mcdataFd, FeatureTag.mcdataFd] as const),
    parameters.pc_MCData_IPCONN && ([Icsi.mcdataIpConn, FeatureTag.mcdataIpConn] as const),
  ].filter((pair) => !!pair);
  return {
    ...icsiTag(Icsi.mcdata, ...supported.map(([icsi]) => icsi)),
    ...Object.fromEntries(supported.map(([, tag]) => [tag, present()])),
    text: quirk('media-type-feature-tag', present()),
  };
}

export interface RegisterOptions {
  readonly deregistration?: boolean;
}

function commonHeaders(context: Context, port: Rule | undefined, { deregistration }: RegisterOptions): Shape {
  const { fields, ids } = context;
  const expiry = equals(deregistration ? 0 : REGISTRATION_SECONDS, 'TS 24.229 5.1.1.2.1');
  // The Contact's parameter wins over the header.
  const inContact = fieldAt(fields, 'Contact', 'expires') !== undefined;
  const identity = ids.registeredId ?? fieldAt(fields, 'From', 'uri')?.value;
  return {
    From: nameAddress(identity, present('RFC 3261 8.1.1.3')),
    To: nameAddress(identity, absent('RFC 3261 8.1.1.2')),
    Contact: contact(
      context,
      { ...(!deregistration && featureTags(context)), expires: inContact && expiry },
      port,
    ),
    Expires: !inContact && expiry,
    Supported: !deregistration && [includes('path'), quirk('timer-in-register', includes('timer'))],
    Require: requireSecAgree,
    'Proxy-Require': requireSecAgree,
    'Security-Client': securityClient(context),
    ...accessNetworkInfo(context),
    Route: absent(),
  };
}

const homeUri = ({ ids }: Context): string | undefined => ids.homeDomain && `sip:${ids.homeDomain}`;

const credentials = (context: Context, more: Shape): Rule =>
  single(
    has({
      scheme: equalsIgnoringCase('Digest'),
      username: equals(context.ids.privateId),
      realm: equals(context.ids.homeDomain),
      uri: uri(homeUri(context)),
      ...more,
    }),
  );

export const initialRegister = (context: Context): Template =>
  expect(SOURCE, {
    ...requestHeaders(context, { unprotected: { via: true, destination: true } }),
    'Request-URI': uri(homeUri(context)),
    ...commonHeaders(context, optional(), {}),
    'Security-Verify': absent(),
    Authorization: credentials(context, { nonce: equals(''), response: equals('') }),
  });

export interface Answer extends RegisterOptions {
  /** The right digest, if the USIM's secrets are at hand. */
  readonly digest?: string;
  /** The UE reports a synchronisation failure, and has set up no security associations. */
  readonly resynchronisation?: boolean;
  /** Not the first use of the nonce: a re-registration or de-registration. */
  readonly refresh?: boolean;
}

function serviceAuthorisation(context: Context): Shape {
  const { accessToken, clientId } = infoElements(context.service, context);
  return {
    ...multipart({
      ...serviceInfo(context, {
        'access-token': accessToken,
        'client-id': context.service === 'mcptt' ? clientId : absent(),
      }),
      mikey: cskUpload(context, context.ids.serverPsi),
    }),
    ...validToken,
  };
}

export const carriesAuthorisation = (fields: readonly Field[]): boolean =>
  fieldAt(fields, 'Content-Type') !== undefined;

/** The answer to a 401. The client chooses whether it carries the service authorisation. */
export function authenticatedRegister(context: Context, answer: Answer): Template {
  const { request, response } = context.registration.challenged ?? {};
  const challenge =
    response && tryDecode(() => parseDigest(header(response, 'WWW-Authenticate') ?? '')).value;
  const opaque = challenge && paramValue(challenge, 'opaque');
  const { resynchronisation = false, refresh } = answer;
  const unprotected = {
    via: resynchronisation || context.transit.transport === 'tcp',
    destination: resynchronisation,
  };
  const identity = request && {
    ...context.ids,
    registeredId: context.ids.registeredId ?? fromOf(request).uri,
  };
  return expect(SOURCE, {
    ...requestHeaders(context, { unprotected }),
    ...commonHeaders(
      { ...context, ids: identity ?? context.ids },
      resynchronisation ? optional() : undefined,
      answer,
    ),
    CSeq: request && !refresh && has({ number: equals(cseqOf(request).sequence + 1, 'RFC 3261 22.2') }),
    'Security-Verify': !resynchronisation && securityVerify(context),
    Authorization: credentials(context, {
      nonce: equals(challenge && paramValue(challenge, 'nonce')),
      opaque: opaque !== undefined && equals(opaque),
      algorithm: equalsIgnoringCase('AKAv1-MD5'),
      qop: equals('auth'),
      cnonce: nonEmpty(),
      nc: refresh ? nonEmpty() : equals('00000001'),
      response: equals(answer.digest, 'RFC 3310 3.3'),
      auts: resynchronisation ? nonEmpty() : absent('RFC 3310 3.4'),
    }),
    ...(carriesAuthorisation(context.fields) &&
      allWaivable('service-authorisation', serviceAuthorisation(context))),
  });
}
