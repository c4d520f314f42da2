// The SRTP keys of TS 33.180 7.4 and 9.4.6, and the media plane that they protect.
import type { MediaPlane, PlainMedia, SrtpKey } from '@mcx/contracts';
import { CsId, gukIdOf, type KeyMaterial, srtpMasterKey } from '@mcx/mikey-sakke';
import type { Quirks } from '@mcx/parameters';
import { uintBytes } from '@mcx/wire';
import type { UeMedia } from './ue-media';

export const keyOfItsOwnId = ({ key, id, rand }: KeyMaterial, csId: number): SrtpKey => ({
  ...srtpMasterKey(key, csId, id, rand),
  mki: uintBytes(id, 4),
  carriesRoc: false,
});

/** The key of the UE's own stream, whose crypto session depends on who made the PCK (table E.1.3-1). */
export const privateCallKey = (pck: KeyMaterial, madeBy: 'ue' | 'network'): SrtpKey =>
  keyOfItsOwnId(pck, madeBy === 'ue' ? CsId.PrivateCallInitiator : CsId.PrivateCallReceiver);

export function groupCallKey({ key, id, rand }: KeyMaterial, talker: string, quirks: Quirks): SrtpKey {
  const gukId = gukIdOf(key, id, talker);
  return {
    ...srtpMasterKey(key, CsId.GroupCall, quirks['group-srtp-from-gmk-id'] ? id : gukId, rand),
    mki: Buffer.concat([uintBytes(id, 4), uintBytes(gukId, 4)]),
    carriesRoc: true,
  };
}

/**
 * A stream without its key is left out, as is the audio of a pre-established session with no call.
 * With `waiver`, which is for a waived SRTP, no stream needs a key.
 */
export function mediaPlane(
  { audio, control }: UeMedia,
  csk: KeyMaterial | undefined,
  speechKey: SrtpKey | undefined,
  waiver?: Pick<PlainMedia, 'signallingAddress'>,
): MediaPlane {
  const controlKey = csk && keyOfItsOwnId(csk, CsId.CskControl);
  const plain = waiver && { ...waiver, negotiated: audio?.plain ?? true };
  if (!controlKey && !plain) return {};
  return {
    control: control && { remote: control.remote, ssrc: control.ssrc, key: controlKey, plain },
    audio: audio &&
      (speechKey ?? plain) && {
        remote: audio.remote,
        payloadType: audio.payloadType,
        key: speechKey,
        rtcpKey: controlKey,
        plain,
      },
  };
}
