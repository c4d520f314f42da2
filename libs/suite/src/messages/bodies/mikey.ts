import {
  absent,
  equals,
  type Field,
  fieldAt,
  has,
  oneOf,
  only,
  optional,
  present,
  type Rule,
  type Shape,
  single,
} from '@mcx/engine';
import {
  ID_SCHEME_HASHED_UID,
  ID_TYPE_URI,
  MIKEY_VERSION,
  PRF_HMAC_SHA_256,
  SAKKE_DATA_TYPE,
  SAKKE_PARAMETER_SET,
  SIGNATURE_ECCSI,
  SRTP_PROTOCOL,
  TIMESTAMP_NTP_UTC,
} from '@mcx/mikey-sakke';
import type { Context } from '../context';
import { quirk, waivable } from '../standing';
import { verified } from '../values';

interface KeyKind {
  readonly table: string;
  readonly purpose: number;
  readonly csId: Rule;
  readonly idScheme: Rule;
  readonly responder: Rule;
}

const srtpPolicy = only({
  0: equals('0x06'),
  1: equals('0x10'),
  4: equals('0x0c'),
  5: equals('0x00'),
  6: equals('0x00'),
  20: equals('0x10'),
});

const identity = (expected: string | undefined): Rule => has({ type: equals(ID_TYPE_URI) }, equals(expected));

/** The client chooses between an empty map and, for MCPTT, one GENERIC-ID session with its policy. */
function mapRules(
  { service }: Context,
  message: Field | undefined,
  kind: KeyKind,
): { header: Shape; payloads: Shape } {
  const fields = message?.children ?? [];
  if (service !== 'mcptt' || fieldAt(fields, 'HDR', 'map')?.value !== 'GENERIC-ID') {
    const map = oneOf(service === 'mcptt' ? ['empty', 'GENERIC-ID'] : ['empty']);
    return { header: { map, '#CS': equals(0), session: absent() }, payloads: {} };
  }
  const session = has({
    csId: kind.csId,
    protocol: equals(SRTP_PROTOCOL),
    policies: equals(fieldAt(fields, 'SP')?.value),
  });
  return {
    header: { '#CS': equals(1), session },
    payloads: { SP: has({ protocol: equals(SRTP_PROTOCOL), parameters: srtpPolicy }) },
  };
}

function keyMessage(context: Context, message: Field | undefined, kind: KeyKind): Rule {
  const { header, payloads } = mapRules(context, message, kind);
  const { ids } = context;
  const inClear = quirk('clear-mikey-identities', present());
  const shape: Shape = {
    HDR: has({
      version: equals(MIKEY_VERSION),
      dataType: equals(SAKKE_DATA_TYPE),
      V: equals(0),
      PRF: equals(PRF_HMAC_SHA_256),
      csbId: has({ purpose: equals(kind.purpose) }),
      ...header,
    }),
    T: has({ type: equals(TIMESTAMP_NTP_UTC) }),
    RAND: has({ length: equals(16) }),
    IDRi: [inClear, optional(identity(ids.users.A))],
    IDRr: [inClear, optional(kind.responder)],
    IDRkmsi: identity(ids.kms),
    IDRkmsr: identity(ids.kms),
    ...payloads,
    SAKKE: has({
      parameterSet: equals(SAKKE_PARAMETER_SET),
      idScheme: kind.idScheme,
      data: verified('RFC 6508 6.2.2'),
    }),
    EXT: quirk('mikey-extensions-in-clear', optional(equals('key parameters'))),
    SIGN: has({ type: equals(SIGNATURE_ECCSI), signature: verified('RFC 6507 5.2.2') }),
  };
  return single(has(shape, present(`TS 37.579-1 table ${kind.table}`)));
}

export const cskUpload = (context: Context, responder: string | undefined): Rule =>
  waivable(
    'csk',
    keyMessage(context, fieldAt(context.fields, 'mikey'), {
      table: '5.5.9.1-1',
      purpose: 2,
      csId: equals(6),
      idScheme: equals(ID_SCHEME_HASHED_UID),
      responder: quirk('csk-responder-is-request-uri', identity(responder)),
    }),
  );

/** The PCK for user B, found at `path` in the message. */
export const privateCallKey = (context: Context, ...path: string[]): Rule =>
  waivable(
    'end-to-end-keys',
    keyMessage(context, fieldAt(context.fields, ...path), {
      table: '5.5.9.1-2A',
      purpose: 1,
      csId: quirk('pck-cs-id-1', equals(1)),
      idScheme: quirk('pck-id-scheme-2', equals(ID_SCHEME_HASHED_UID)),
      responder: identity(context.ids.users.B),
    }),
  );
