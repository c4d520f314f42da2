import { CsId, gukIdOf, type KeyMaterial, KeyPurpose, purposeOf, srtpMasterKey } from '@mcx/mikey-sakke';
import type { SrtpParameters } from '@mcx/srtp';
import { uintBytes } from '@mcx/wire';
import type { Client } from '../client';

export interface SpeechKeys {
  readonly sending: SrtpParameters;
  /** A stream that the network loops back is under the sending key. */
  readonly receiving: readonly SrtpParameters[];
  /** In a group call: the key of the member with this GUK-ID. */
  readonly ofTalker?: (gukId: number) => SrtpParameters;
}

const mkiOf = (...ids: number[]): Buffer => Buffer.concat(ids.map((id) => uintBytes(id, 4)));

export const streamKey = ({ key, id, rand }: KeyMaterial, csId: number): SrtpParameters => ({
  ...srtpMasterKey(key, csId, id, rand),
  mki: mkiOf(id),
});

/** TS 33.180 9.4.6. */
export function controlKeys({ server, behaviour }: Client): Record<'sending' | 'receiving', SrtpParameters> {
  const key = streamKey(server.csk, CsId.CskControl);
  return { sending: { ...key, masterKey: behaviour.at('key', key.masterKey, 'srtcp') }, receiving: key };
}

/** From a GMK or a PCK (TS 33.180 7.4, table E.1.3-1). */
export function speechKeys(client: Client, key: KeyMaterial, initiated: boolean): SpeechKeys {
  const initiator = () => streamKey(key, CsId.PrivateCallInitiator);
  const receiver = () => streamKey(key, CsId.PrivateCallReceiver);
  const [own, ...others]: [SrtpParameters, ...SrtpParameters[]] =
    purposeOf(key.id) === KeyPurpose.Gmk
      ? [groupKey(client, key)]
      : initiated
        ? [initiator(), receiver()]
        : [receiver(), initiator()];
  const ofTalker = (gukId: number) => groupKey(client, key, gukId);
  return { sending: own, receiving: [...others, own], ...(own.carriesRoc && { ofTalker }) };
}

function groupKey(
  { userId, provisioning }: Client,
  { key, id, rand }: KeyMaterial,
  gukId = gukIdOf(key, id, userId),
): SrtpParameters {
  const csbId = provisioning.quirks['group-srtp-from-gmk-id'] ? id : gukId;
  return { ...srtpMasterKey(key, CsId.GroupCall, csbId, rand), mki: mkiOf(id, gukId), carriesRoc: true };
}
