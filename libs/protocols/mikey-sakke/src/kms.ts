import { computeUid, keyPeriodNumber, type KeyPeriods } from './derivations';
import { eccsiMasterKey, eccsiUserKey, isValidEccsiUserKey } from './eccsi';
import { ReuseCache } from './reuse-cache';
import { isValidSakkeRsk, sakkeMasterKey, sakkeRsk } from './sakke/sakke';

export interface KmsCertificate extends KeyPeriods {
  /** The SAKKE public key Z. */
  readonly pubEncKey: Buffer;
  /** The ECCSI public key KPAK. */
  readonly pubAuthKey: Buffer;
}

export interface Kms {
  readonly certificate: KmsCertificate;
  readonly masterSecret: Buffer;
  readonly ksak: Buffer;
}

export interface UserKeys {
  readonly userUri: string;
  readonly keyPeriodNo: number;
  readonly uid: Buffer;
  readonly rsk: Buffer;
  readonly ssk: Buffer;
  readonly pvt: Buffer;
}

/** A KMS with random secrets. SAKKE is several times faster under a public key that is used again and again. */
export function createKms({ kmsUri, userKeyPeriod, userKeyOffset }: KeyPeriods): Kms {
  const { masterSecret, publicKey: pubEncKey } = sakkeMasterKey();
  const { ksak, kpak: pubAuthKey } = eccsiMasterKey();
  return { certificate: { kmsUri, userKeyPeriod, userKeyOffset, pubEncKey, pubAuthKey }, masterSecret, ksak };
}

export function issueUserKeys(
  { certificate, masterSecret, ksak }: Kms,
  userUri: string,
  keyPeriodNo: number = keyPeriodNumber(certificate),
): UserKeys {
  const uid = computeUid(userUri, certificate, keyPeriodNo);
  const rsk = sakkeRsk({ masterSecret, publicKey: certificate.pubEncKey }, uid);
  return { userUri, keyPeriodNo, uid, rsk, ...eccsiUserKey({ ksak, kpak: certificate.pubAuthKey }, uid) };
}

const signingKeyChecks = new ReuseCache<boolean>({ capacity: 256 });
const rskChecks = new ReuseCache<boolean>({ capacity: 256 });

/** What a client must check before it uses provisioned keys (RFC 6507 5.1.2, RFC 6508 6.1.2); empty if all is well. */
export function userKeyProblems(certificate: KmsCertificate, keys: UserKeys): string[] {
  const problems: string[] = [];
  if (!keys.uid.equals(computeUid(keys.userUri, certificate, keys.keyPeriodNo))) {
    problems.push('the UID is not that of the user, the KMS and the key period');
  }
  const { pubAuthKey, pubEncKey } = certificate;
  const { uid, ssk, pvt, rsk } = keys;
  if (!signingKeyChecks.keep([pubAuthKey, uid, ssk, pvt], () => isValidEccsiUserKey(pubAuthKey, uid, keys)))
    problems.push('the SSK and PVT do not validate');
  if (!rskChecks.keep([pubEncKey, uid, rsk], () => isValidSakkeRsk(pubEncKey, uid, rsk)))
    problems.push('the RSK does not validate');
  return problems;
}
