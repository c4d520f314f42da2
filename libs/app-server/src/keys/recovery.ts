import { type KeyCheck, kms, type ProvisionedKeys } from '@mcx/contracts';
import {
  computeUid,
  decodeMikey,
  identityOf,
  IdRole,
  type KeyMaterial,
  type MikeyMessage,
} from '@mcx/mikey-sakke';
import type { BenchLink } from '@mcx/service-kit';
import { tryDecode } from '@mcx/wire';
import { runKeyJob } from './run-job';

export interface RecoveredKey {
  readonly check: KeyCheck;
  /** Also there if the signature is bad, so that the rest of the message can still be read. */
  readonly key?: KeyMaterial;
}

/** The identities under which a receiver holds keys; the first is the one that the UE should use. */
export type ReceiverNames = readonly [string, ...string[]];

/** Takes the key out of a MIKEY-SAKKE I_MESSAGE. */
export async function recoverKey(
  link: BenchLink,
  mikey: Buffer,
  names: ReceiverNames,
): Promise<RecoveredKey> {
  const message = tryDecode(() => decodeMikey(mikey)).value;
  if (!message) return { check: { signatureValid: false, keyRecovered: false } };
  const usual = await link.request(kms.provision, { uri: names[0] });
  const named = names.find((name) => isResponder(name, message, usual));
  const other =
    named === undefined || named === names[0] ? undefined : await link.request(kms.provision, { uri: named });
  const keyFor = ({ certificate, keys }: ProvisionedKeys): Promise<KeyMaterial | undefined> =>
    runKeyJob(link, 'decapsulate', message, certificate, keys);
  const key = (other && (await keyFor(other))) ?? (await keyFor(usual));
  const signatureValid = await runKeyJob(link, 'verify', message, usual.certificate, usual.keys.keyPeriodNo);
  return { key, check: { signatureValid, keyRecovered: key !== undefined } };
}

/** The content of an `application/mikey` part. One that is not base64 is taken as it is. */
export function mikeyOfPart(bytes: Buffer): Buffer {
  const text = bytes.toString('latin1');
  return /^[\w+/=\s-]*$/.test(text) ? Buffer.from(text, 'base64') : bytes;
}

/** By name or, if the identities are hidden, by UID (TS 33.180 E.7). */
function isResponder(name: string, message: MikeyMessage, { certificate, keys }: ProvisionedKeys): boolean {
  if (identityOf(message, IdRole.Responder)?.data.toString() === name) return true;
  const uid = identityOf(message, IdRole.ResponderUid)?.data;
  return uid?.equals(computeUid(name, certificate, keys.keyPeriodNo)) ?? false;
}
