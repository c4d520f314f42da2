import { FeatureTag, Icsi } from '@mcx/bodies';
import type { ShortDataEvidence } from '@mcx/contracts';
import {
  absent,
  equals,
  has,
  matches,
  only,
  optional,
  present,
  type Rule,
  type Shape,
  single,
  type Template,
} from '@mcx/engine';
import type { Disposition } from '@mcx/upper-tester';
import { hexOf } from '../../views/parsed';
import { resourceLists } from '../bodies/documents';
import { infoElements, mcdataInfo } from '../bodies/info';
import { privateCallKey } from '../bodies/mikey';
import type { Context } from '../context';
import { allWaivable, quirk, waivable } from '../standing';
import { verified } from '../values';
import { message } from './message';

const TEXT = 1;
const AES_128_GCM = 1;
const DELIVERED = 2;
const dispositionCodes: Record<Disposition, number> = { delivery: 1, read: 2, deliveryAndRead: 3 };

const protectedBy = (keyId: number | undefined, messageType: Rule): Shape => ({
  protection: has(
    {
      messageType,
      algorithm: equals(AES_128_GCM),
      signallingAlgorithm: absent(),
      dppkId: equals(keyId === undefined ? undefined : hexOf(keyId, 4)),
      payloadIei: equals('0x78'),
      mikey: absent(),
    },
    present('TS 33.180 table 8.5.4.1-1'),
  ),
  decryption: verified('TS 33.180 8.5.4'),
});

const protectedType = matches(/^0x[4-7]/, 'top bits 01', 'TS 24.282 15.2.2');
const text = single(has({ contentType: equals(TEXT) }));

/** The content can be judged only where the key was at hand. */
const part = (table: string, opened: object | undefined, shape: Shape): Rule =>
  single(has(opened ? shape : {}, present(`TS 37.579-1 table ${table}`)));

const signalling = (table: string, { signalling: opened }: ShortDataEvidence, content: Rule): Rule =>
  part(table, opened, {
    ...allWaivable('csk', protectedBy(opened?.expectedKeyId, protectedType)),
    message: opened?.message && content,
  });

function sdsSignalling(evidence: ShortDataEvidence, disposition: Disposition | undefined): Rule {
  const elements = {
    time: undefined,
    conversationId: undefined,
    messageId: undefined,
    dispositionRequest: disposition ? equals(dispositionCodes[disposition]) : optional(),
    userLocation: optional(),
    applicationMetadata: optional(),
  };
  return signalling('5.5.3.8.1-1', evidence, only(elements, equals('sds-signalling')));
}

const shortDataMessage = (context: Context, body: Shape): Template =>
  message(context, body, Icsi.mcdataSds, FeatureTag.mcdataSds);

export function oneToOneSds(
  context: Context,
  evidence: ShortDataEvidence,
  disposition?: Disposition,
): Template {
  const opened = evidence.oneToOnePayload;
  const bare = opened?.form === 'bare';
  return shortDataMessage(context, {
    'mcdata-info': mcdataInfo({ 'request-type': equals('one-to-one-sds') }),
    'resource-lists': resourceLists(context.ids.users.B),
    mikey: [
      waivable('end-to-end-keys', quirk('mikey-in-every-sds', present())),
      optional(privateCallKey(context, 'mikey')),
    ],
    'mcdata-signalling': sdsSignalling(evidence, disposition),
    'mcdata-payload': part('5.5.3.9.2-1', opened, {
      numberOfPayloads: equals(1),
      ...allWaivable('end-to-end-keys', {
        'clear payloads': equals(0),
        form: quirk('protected-payload-without-length', equals('without length')),
        ...protectedBy(opened?.expectedKeyId, bare ? equals('0x7A') : protectedType),
      }),
      payload: !opened?.failure && text,
    }),
  });
}

export function groupSds(context: Context, evidence: ShortDataEvidence, disposition?: Disposition): Template {
  const { uri, clientId } = infoElements('mcdata', context);
  const opened = evidence.groupPayload;
  return shortDataMessage(context, {
    'mcdata-info': mcdataInfo({
      'request-type': equals('group-sds'),
      'mcdata-request-uri': uri(context.ids.groups.A),
      'mcdata-client-id': clientId,
    }),
    'mcdata-signalling': sdsSignalling(evidence, disposition),
    'mcdata-payload': part('5.5.3.9.2-1', opened, {
      ...allWaivable('end-to-end-keys', protectedBy(opened?.expectedKeyId, protectedType)),
      message: opened?.message && has({ numberOfPayloads: equals(1), payload: text }, equals('data-payload')),
    }),
  });
}

/** Tells user B that the group SDS was delivered. */
export function groupSdsNotification(context: Context, evidence: ShortDataEvidence): Template {
  const elements = {
    notificationType: equals(DELIVERED),
    time: undefined,
    conversationId: equals(evidence.lastSent?.conversationId.toString('hex')),
    messageId: equals(evidence.lastSent?.messageId.toString('hex')),
  };
  return shortDataMessage(context, {
    'mcdata-info': mcdataInfo({
      'mcdata-calling-group-id': infoElements('mcdata', context).uri(context.ids.groups.A),
    }),
    'resource-lists': resourceLists(context.ids.users.B),
    'mcdata-signalling': signalling('5.5.3.8.3-1', evidence, only(elements, equals('sds-notification'))),
    'mcdata-payload': absent(),
  });
}
