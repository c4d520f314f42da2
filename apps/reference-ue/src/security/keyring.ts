import {
  CsId,
  identityOf,
  IdRole,
  type KeyMaterial,
  KeyPurpose,
  KeyStatus,
  openKey,
  purposeOf,
  randomKeyMaterial,
  sealKey,
} from '@mcx/mikey-sakke';
import type { Device } from '../device';
import { Rejection } from '../sip/rejection';
import type { ProvisionedKeys } from '../startup/key-provisioning';

/** A key with the MIKEY-SAKKE message that takes it to its receiver. */
export interface SealedKey {
  readonly key: KeyMaterial;
  readonly mikey: Buffer;
}

const PURPOSES = { csk: KeyPurpose.Csk, pck: KeyPurpose.Pck };

/** The user's identity keys, and the group keys received under them. */
export class Keyring {
  /** The preconfigured group of each regroup, whose key it uses (TS 33.180 7.3.11). */
  readonly regroups = new Map<string, string>();
  private readonly groupKeys = new Map<string, KeyMaterial>();

  constructor(
    private readonly device: Device,
    private readonly keys: ProvisionedKeys,
  ) {}

  create(kind: keyof typeof PURPOSES, receiverUri: string): SealedKey {
    const { behaviour, service, provisioning } = this.device;
    const pckCsId = provisioning.quirks['pck-cs-id-1'] ? CsId.PrivateCallReceiver : CsId.PrivateCallInitiator;
    const csId = kind === 'csk' ? CsId.CskControl : pckCsId;
    const key = randomKeyMaterial(PURPOSES[kind]);
    const mikey = sealKey({
      key,
      certificate: this.keys.certificate,
      sender: this.keys.userKeys,
      receiverUri,
      signatureLengthField: 129,
      csIds: behaviour.choices.listCryptoSessions && service === 'mcptt' ? [csId] : [],
    });
    return { key, mikey: behaviour.at('mikey', mikey, kind) };
  }

  /** Rejects a message that `sender` did not sign, or that holds no usable key for this purpose. */
  open(mikey: Buffer | undefined, purpose: KeyPurpose, sender: string | undefined): KeyMaterial {
    const reject = (reason: string) => new Rejection(488, reason, 'mikey');
    if (!mikey) throw reject('there is no MIKEY message');
    const opened = openKey(mikey, this.keys.certificate, this.keys.userKeys);
    const { message, signature, decapsulation, key, keyParameters } = opened;
    const flaw = signature.reason ?? decapsulation.reason ?? keyParameters?.failure;
    if (flaw !== undefined || !message || !key) throw reject(flaw ?? 'the MIKEY message holds no key');
    const initiator = identityOf(message, IdRole.Initiator)?.data.toString();
    if (initiator !== sender) throw reject(`the key is from ${initiator}, not from ${sender}`);
    if (purposeOf(key.id) !== purpose)
      throw reject(`the key has purpose ${purposeOf(key.id)}, not ${purpose}`);
    const status = keyParameters?.parameters?.status ?? KeyStatus.NotRevoked;
    if (!(status & KeyStatus.NotRevoked)) throw reject('the key is revoked');
    return key;
  }

  addGroupKey(group: string, mikey: Buffer, gms: string): void {
    this.groupKeys.set(group, this.open(mikey, KeyPurpose.Gmk, gms));
  }

  groupKey(group: string | undefined): KeyMaterial | undefined {
    return group === undefined ? undefined : this.groupKeys.get(this.regroups.get(group) ?? group);
  }
}
