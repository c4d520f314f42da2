import {
  decapsulateKey,
  type KeyMaterial,
  type KmsCertificate,
  type MikeyMessage,
  sealKey,
  type UserKeys,
  verifyMikeySignature,
} from '@mcx/mikey-sakke';

/** The servers' SAKKE and ECCSI, each some milliseconds of work. */
export const keyJobs = {
  seal: sealKey,
  decapsulate: (
    message: MikeyMessage,
    certificate: KmsCertificate,
    keys: UserKeys,
  ): KeyMaterial | undefined => decapsulateKey(message, certificate, keys).key,
  verify: (message: MikeyMessage, certificate: KmsCertificate, keyPeriodNo: number): boolean =>
    verifyMikeySignature(message, certificate, keyPeriodNo).status === 'valid',
};

export type KeyJobs = typeof keyJobs;
