// The sender's side of key distribution (TS 33.180 E.1 to E.4).
import { uintBytes } from '@mcx/wire';
import { computeUid } from './derivations';
import { eccsiSign } from './eccsi';
import { gukIdOf, type KeyMaterial, KeyPurpose, purposeOf } from './key-material';
import type { KeyParameters } from './key-parameters';
import { type KeyParametersReading, sealKeyParameters } from './key-parameters-extension';
import type { KmsCertificate, UserKeys } from './kms';
import { encodeMikey } from './mikey/codec';
import {
  type CsIdMap,
  ExtensionType,
  ID_SCHEME_HASHED_UID,
  ID_TYPE_URI,
  IdRole,
  MapType,
  MIKEY_VERSION,
  type MikeyMessage,
  type MikeyPayload,
  PRF_HMAC_SHA_256,
  SAKKE_DATA_TYPE,
  SAKKE_PARAMETER_SET,
  SIGNATURE_ECCSI,
  SRTP_PROTOCOL,
  TIMESTAMP_NTP_UTC,
} from './mikey/message';
import { defaultSrtpPolicy } from './mikey/srtp-policy';
import { sakkeEncapsulate } from './sakke/sakke';
import { secondsSince } from './time';

const POLICY_NO = 0;

/** The approved suite sends the true length, 129; TS 33.180 E.1.2 says 32. */
export type SignatureLengthField = 129 | 32;

export interface SealKeyOptions {
  /** The purpose tag of its ID says what it is. A GMK travels under the receiver's GUK-ID. */
  readonly key: KeyMaterial;
  /** The KMS of sender and receiver alike. */
  readonly certificate: KmsCertificate;
  /** Its key period is taken for the receiver too. */
  readonly sender: UserKeys;
  readonly receiverUri: string;
  readonly signatureLengthField: SignatureLengthField;
  /** Crypto sessions to list in a GENERIC-ID map, with the default profile in an SP payload. Otherwise the map is empty. */
  readonly csIds?: readonly number[];
  readonly keyParameters?: { readonly parameters: KeyParameters; readonly reading: KeyParametersReading };
  readonly time?: Date;
}

const identity = (role: number, uri: string): MikeyPayload => ({
  kind: 'IDR',
  role,
  idType: ID_TYPE_URI,
  data: Buffer.from(uri),
});

function csIdMap(csIds: readonly number[], spi: Buffer): CsIdMap {
  if (csIds.length === 0) return { mapType: MapType.Empty };
  const session = {
    protocol: SRTP_PROTOCOL,
    s: false,
    policyNos: [POLICY_NO],
    sessionData: Buffer.alloc(0),
    spi,
  };
  return { mapType: MapType.GenericId, sessions: csIds.map((csId) => ({ csId, ...session })) };
}

/** The I_MESSAGE without its SIGN payload. */
export function unsignedKeyMessage(options: Omit<SealKeyOptions, 'signatureLengthField'>): MikeyMessage {
  const {
    key: { key, id, rand },
    certificate,
    sender,
    receiverUri,
    csIds = [],
    keyParameters,
    time = new Date(),
  } = options;
  const isGmk = purposeOf(id) === KeyPurpose.Gmk;
  const csbId = isGmk ? gukIdOf(key, id, receiverUri) : id;
  const mki = Buffer.concat((isGmk ? [id, csbId] : [id]).map((part) => uintBytes(part, 4)));
  const payloads: MikeyPayload[] = [
    { kind: 'T', timestampType: TIMESTAMP_NTP_UTC, value: secondsSince(1900, time) % 2 ** 32, fraction: 0 },
    { kind: 'RAND', rand },
    identity(IdRole.Initiator, sender.userUri),
    identity(IdRole.Responder, receiverUri),
    identity(IdRole.InitiatorKms, certificate.kmsUri),
    identity(IdRole.ResponderKms, certificate.kmsUri),
  ];
  if (csIds.length > 0) {
    payloads.push({
      kind: 'SP',
      policyNo: POLICY_NO,
      protocol: SRTP_PROTOCOL,
      parameters: defaultSrtpPolicy(purposeOf(id)),
    });
  }
  payloads.push({
    kind: 'SAKKE',
    parameterSet: SAKKE_PARAMETER_SET,
    idScheme: ID_SCHEME_HASHED_UID,
    data: sakkeEncapsulate(
      key,
      certificate.pubEncKey,
      computeUid(receiverUri, certificate, sender.keyPeriodNo),
    ),
  });
  if (keyParameters) {
    const data = sealKeyParameters(keyParameters.parameters, key, csbId, keyParameters.reading, time);
    payloads.push({ kind: 'EXT', extensionType: ExtensionType.KeyParameters, data });
  }
  const header = {
    version: MIKEY_VERSION,
    dataType: SAKKE_DATA_TYPE,
    v: false,
    prf: PRF_HMAC_SHA_256,
    csbId,
  };
  return { header: { ...header, csCount: csIds.length, ...csIdMap(csIds, mki) }, payloads };
}

/** Appends SIGN. The signature covers every octet before it, its own type and length included (TS 33.180 E.1.2). */
export function signMikey(
  { header, payloads }: MikeyMessage,
  certificate: KmsCertificate,
  signer: UserKeys,
  lengthField: SignatureLengthField,
): Buffer {
  const sign: MikeyPayload = {
    kind: 'SIGN',
    signatureType: SIGNATURE_ECCSI,
    lengthField,
    signature: Buffer.alloc(0),
  };
  const covered = encodeMikey({ header, payloads: [...payloads, sign] });
  return Buffer.concat([covered, eccsiSign(covered, certificate.pubAuthKey, signer.uid, signer)]);
}

/** A signed I_MESSAGE that carries a CSK, a PCK or a GMK. */
export const sealKey = (options: SealKeyOptions): Buffer =>
  signMikey(unsignedKeyMessage(options), options.certificate, options.sender, options.signatureLengthField);
