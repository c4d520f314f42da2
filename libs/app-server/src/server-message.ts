import {
  type ClearPart,
  Icsi,
  LOCATION_ITEMS,
  MediaType,
  type Service,
  writeLocationConfiguration,
  writeMcdataInfo,
  writeMcpttInfo,
} from '@mcx/bodies';
import type { Identities } from '@mcx/parameters';
import {
  buildHeaders,
  encodeIcsiRef,
  formatParam,
  type HeaderEntry,
  newCallId,
  newTag,
  type SipRequest,
} from '@mcx/sip';
import { type RequestPath, throughScscf, viasOf } from './vias';

/** The CSeq number of a request that the network sends outside a dialog (TS 37.579-1 5.5.2). */
const FIRST_SEQUENCE = 4711;

/** A request from the server's PSI to the UE's public identity, outside any dialog. */
export function initialRequest(
  ids: Identities,
  method: string,
  path: RequestPath,
  headers: readonly HeaderEntry[],
): SipRequest {
  const own: HeaderEntry[] = [
    ['Via', viasOf(path)],
    ['Max-Forwards', path.maxForwards],
    ['From', `<${ids.serverPsi}>;tag=${newTag()}`],
    ['To', `<${ids.publicId}>`],
    ['Call-ID', newCallId()],
    ['CSeq', `${FIRST_SEQUENCE} ${method}`],
  ];
  return {
    kind: 'request',
    method,
    uri: ids.publicId,
    headers: buildHeaders([...own, ...headers]),
    body: Buffer.alloc(0),
  };
}

export const icsiTag = (icsi: string): string => formatParam(encodeIcsiRef([icsi]));

/** One value for the ICSI and, if there is one, another for the service's own feature tag. */
export const acceptContact = (icsi: string, featureTag?: string): HeaderEntry => [
  'Accept-Contact',
  [icsiTag(icsi), ...(featureTag ? [featureTag] : [])].map((tag) => `*;${tag};require;explicit`),
];

export interface MessageOptions {
  readonly icsi: string;
  readonly featureTag?: string;
  readonly assertedIdentity?: string;
  readonly assertsService: boolean;
}

/** TS 37.579-1 table 5.5.2.7.2-1. */
export const serverMessage = (
  ids: Identities,
  { icsi, featureTag, assertedIdentity, assertsService }: MessageOptions,
): SipRequest =>
  initialRequest(ids, 'MESSAGE', throughScscf(ids.domain), [
    acceptContact(icsi, featureTag),
    assertedIdentity !== undefined && ['P-Asserted-Identity', `<${assertedIdentity}>`],
    assertsService && ['P-Asserted-Service', icsi],
  ]);

/** A request with the parts of its body, yet to be protected. */
export interface Draft {
  readonly request: SipRequest;
  readonly parts: ClearPart[];
}

/** Asks for every item of location, with nothing to trigger a report (TS 37.579-1 tables 5.5.3.4.2-1 and -2). */
export function locationConfiguration(ids: Identities, service: Service): Draft {
  const writeInfo = service === 'mcptt' ? writeMcpttInfo : writeMcdataInfo;
  const configuration = writeLocationConfiguration(
    {
      scope: 'Full',
      nonEmergency: { items: LOCATION_ITEMS, minimumIntervalSeconds: 10 },
      emergency: { items: LOCATION_ITEMS, minimumIntervalSeconds: 5 },
      triggers: {},
      emergencyTriggers: service === 'mcptt' ? {} : undefined,
    },
    service,
  );
  return {
    request: serverMessage(ids, {
      icsi: Icsi[service],
      assertedIdentity: ids.participatingPsi,
      assertsService: true,
    }),
    parts: [
      { type: MediaType[`${service}Info`], xml: writeInfo({ requestUri: ids.users.A }) },
      { type: MediaType[`${service}LocationInfo`], xml: configuration },
    ],
  };
}
