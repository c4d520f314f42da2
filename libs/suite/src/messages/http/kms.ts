import { MediaType } from '@mcx/bodies';
import {
  absent,
  equals,
  fieldAt,
  has,
  nonEmpty,
  only,
  optional,
  present,
  satisfies,
  type Shape,
  type Template,
} from '@mcx/engine';
import { XmlAlgorithm } from '@mcx/xml-security';
import { signatureLayout } from '../bodies/protection';
import type { Context } from '../context';
import { quirk } from '../standing';
import { verified } from '../values';
import { bearer, post } from './request';

function signedRequest({ ids, fields }: Context): Shape {
  const id = fieldAt(fields, 'SignedKmsRequest', 'KmsRequest', '@Id')?.value;
  const keyId = quirk('kms-request-without-key-ids', absent());
  const request = only({
    '@Id': nonEmpty(),
    '@Version': equals('1.1.0'),
    UserUri: equals(ids.users.A),
    KmsUri: equals(ids.kms),
    Time: nonEmpty(),
    ClientId: optional(),
    DeviceId: optional(),
    ClientReqUrl: equals(fieldAt(fields, 'target')?.value),
    'ext:TrK-ID': keyId,
    'ext:Signature-ID': keyId,
  });
  const signature = has(signatureLayout(equals(id && `#${id}`), equals(XmlAlgorithm.inclusiveC14n)));
  return {
    'Content-Type': equals(MediaType.kms),
    SignedKmsRequest: only(
      { '@Id': undefined, KmsRequest: request, 'ds:Signature': signature },
      present('TS 37.579-1 table 5.5.4.10.9-1'),
    ),
    signature: optional(has({ digest: verified('TS 33.180 D.2.2'), value: verified('TS 33.180 D.2.2') })),
  };
}

/** Either scheme will do. Without pc_MCX_KMS_RequestSecurity, a body is optional and is not examined. */
export function kmsRequest(context: Context, path: string): Template {
  const uris = ['http', 'https'].map((scheme) => `${scheme}://${context.ids.kms}${path}`);
  const expected = uris.join(' or ');
  const target = [
    satisfies(expected, (value) => uris.some((uri) => value === uri || value.startsWith(`${uri}/`))),
    quirk(
      'keyprov-without-suffix',
      satisfies(expected, (value) => !value.includes(`${path}/`)),
    ),
  ];
  const body = context.parameters.pc_MCX_KMS_RequestSecurity ? signedRequest(context) : { body: undefined };
  return post(target, { ...bearer, ...body });
}
