// The receiver's side of key distribution. Only the cryptography is judged here; the other fields are the caller's.
import { type Defect, tryDecode } from '@mcx/wire';
import { computeUid } from './derivations';
import { ECCSI_SIGNATURE_OCTETS, eccsiVerify } from './eccsi';
import { gmkIdOf, type KeyMaterial, KeyPurpose, purposeOf } from './key-material';
import { type OpenedKeyParameters, openKeyParameters } from './key-parameters-extension';
import type { KmsCertificate, UserKeys } from './kms';
import { decodeMikey, encodeMikey } from './mikey/codec';
import {
  extensionOf,
  ExtensionType,
  identityOf,
  IdRole,
  type MikeyMessage,
  payloadsOf,
  SAKKE_PARAMETER_SET,
  SIGNATURE_ECCSI,
} from './mikey/message';
import { sakkeDecapsulate } from './sakke/sakke';

/** 'missing' means that a payload which the check needs is not there. */
export type Outcome =
  | { readonly status: 'valid'; readonly reason?: undefined }
  | { readonly status: 'invalid' | 'missing' | 'malformed'; readonly reason: string };

export interface DecapsulatedKey {
  readonly decapsulation: Outcome;
  /** There whenever the decapsulation is valid. */
  readonly key?: KeyMaterial;
}

export interface OpenedKey extends DecapsulatedKey {
  /** Either the message, or the defect that makes both outcomes 'malformed'. */
  readonly message?: MikeyMessage;
  readonly defect?: Defect;
  readonly signature: Outcome;
  /** There if the key is, and the message has the extension. */
  readonly keyParameters?: OpenedKeyParameters;
}

const VALID: Outcome = { status: 'valid' };
const invalid = (reason: string): Outcome => ({ status: 'invalid', reason });
const missing = (payload: string): Outcome => ({
  status: 'missing',
  reason: `the message has no ${payload} payload`,
});

/** Verifies against the initiator that the message itself names, by URI or by UID. */
export function verifyMikeySignature(
  message: MikeyMessage,
  certificate: KmsCertificate,
  keyPeriodNo: number,
): Outcome {
  const [sign] = payloadsOf(message, 'SIGN');
  if (!sign) return missing('SIGN');
  const uri = identityOf(message, IdRole.Initiator)?.data.toString();
  const uid =
    uri === undefined
      ? identityOf(message, IdRole.InitiatorUid)?.data
      : computeUid(uri, certificate, keyPeriodNo);
  if (!uid) return missing('IDRi');
  const { signatureType, signature } = sign;
  if (signatureType !== SIGNATURE_ECCSI) return invalid(`signature type ${signatureType} is not ECCSI`);
  if (signature.length !== ECCSI_SIGNATURE_OCTETS) {
    return invalid(`the signature has ${signature.length} octets, not ${ECCSI_SIGNATURE_OCTETS}`);
  }
  // Decoding loses nothing, so encoding gives back the very octets that were signed.
  const covered = encodeMikey(message).subarray(0, -signature.length);
  return eccsiVerify(covered, signature, certificate.pubAuthKey, uid)
    ? VALID
    : invalid(`the signature does not verify for ${uri ?? `the UID ${uid.toString('hex')}`}`);
}

export function decapsulateKey(
  message: MikeyMessage,
  certificate: KmsCertificate,
  receiver: UserKeys,
): DecapsulatedKey {
  const [sakke] = payloadsOf(message, 'SAKKE');
  const [random] = payloadsOf(message, 'RAND');
  if (!sakke || !random) return { decapsulation: missing(sakke ? 'RAND' : 'SAKKE') };
  if (sakke.parameterSet !== SAKKE_PARAMETER_SET) {
    return { decapsulation: invalid(`SAKKE parameter set ${sakke.parameterSet} is not defined`) };
  }
  const { ssv, failure } = sakkeDecapsulate(sakke.data, certificate.pubEncKey, receiver.uid, receiver.rsk);
  if (!ssv) return { decapsulation: invalid(failure) };
  const { csbId } = message.header;
  const id = purposeOf(csbId) === KeyPurpose.Gmk ? gmkIdOf(ssv, csbId, receiver.userUri) : csbId;
  return { decapsulation: VALID, key: { key: ssv, id, rand: random.rand } };
}

/** Verifies and decapsulates independently: a client must see a valid signature before it uses `key`. */
export function openKey(bytes: Buffer, certificate: KmsCertificate, receiver: UserKeys): OpenedKey {
  const { value: message, defect } = tryDecode(() => decodeMikey(bytes));
  if (defect) {
    const malformed: Outcome = { status: 'malformed', reason: defect.reason };
    return { defect, signature: malformed, decapsulation: malformed };
  }
  const decapsulated = decapsulateKey(message, certificate, receiver);
  const extension = extensionOf(message, ExtensionType.KeyParameters);
  return {
    message,
    signature: verifyMikeySignature(message, certificate, receiver.keyPeriodNo),
    ...decapsulated,
    ...(decapsulated.key &&
      extension && { keyParameters: openKeyParameters(extension, decapsulated.key.key) }),
  };
}
