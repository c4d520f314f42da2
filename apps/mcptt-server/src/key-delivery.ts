import { runKeyJob } from '@mcx/app-server';
import { kms } from '@mcx/contracts';
import { type KeyMaterial, type KeyPurpose, randomKeyMaterial } from '@mcx/mikey-sakke';
import type { BenchLink } from '@mcx/service-kit';

export interface SealedKey {
  readonly key: KeyMaterial;
  readonly mikey: Buffer;
}

/** A new CSK or PCK, with the I_MESSAGE that takes it to user A (TS 37.579-1 tables 5.5.9.1-1A and -2). */
export async function newKeyFrom(
  link: BenchLink,
  senderUri: string,
  purpose: KeyPurpose,
): Promise<SealedKey> {
  const { certificate, keys: sender } = await link.request(kms.provision, { uri: senderUri });
  const key = randomKeyMaterial(purpose);
  const receiverUri = link.ids.users.A;
  const mikey = await runKeyJob(link, 'seal', {
    key,
    certificate,
    sender,
    receiverUri,
    signatureLengthField: 129,
  });
  return { key, mikey };
}
