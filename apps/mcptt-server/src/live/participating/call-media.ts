import { randomInt } from 'node:crypto';
import { type OutgoingBody, plainBody } from '@mcx/app-server';
import { type FloorParameters, floorParameters, MediaType } from '@mcx/bodies';
import { type CallUpdate, gms, type MediaTerms, type SealedPck } from '@mcx/contracts';
import { type KeyMaterial, KeyPurpose } from '@mcx/mikey-sakke';
import { infoOfCall } from '../../calls/call-profile';
import type { Leg } from '../../calls/leg';
import { infoPart } from '../../info';
import { newKeyFrom } from '../../key-delivery';
import { groupCallKey, privateCallKey } from '../../media/media-keys';
import type { UeMedia } from '../../media/ue-media';
import type { McpttBody } from '../../opened-body';
import type { Site } from './site';

const floorOf = (media: UeMedia | undefined): FloorParameters | undefined => {
  const parameters = media?.control && floorParameters(media.control.lines);
  return parameters?.noFloorControl ? undefined : parameters;
};

export const hasFloorControl = (media: UeMedia | undefined): boolean => floorOf(media) !== undefined;

export const asksForFloor = (media: UeMedia | undefined): boolean => floorOf(media)?.implicitRequest === true;

/** The offers, answers and keys of one client's part in a live call. */
export class CallMedia {
  private readonly allowance;
  private gmk?: KeyMaterial;
  private pck?: SealedPck & { readonly madeBy: 'ue' | 'network' };

  constructor(
    private readonly site: Site,
    private readonly leg: Leg,
  ) {
    this.allowance = { priority: site.link.config.live.priority, ssrc: randomInt(2 ** 32) };
    leg.media.allowance = this.allowance;
  }

  /** The PCK in the client's offer, if it is one that the other user does not have yet. */
  takePck({ pck: key, media }: McpttBody): SealedPck | undefined {
    if (!key || !media?.mikey || this.leg.profile?.group !== undefined) return undefined;
    if (this.pck?.key.key.equals(key.key)) return undefined;
    this.pck = { key, mikey: media.mikey, madeBy: 'ue' };
    return { key, mikey: media.mikey };
  }

  /** Undefined if the offer has no speech that can be served. */
  answer(offer: UeMedia | undefined, mayRequestFloor: boolean): OutgoingBody | undefined {
    const sdp = this.leg.media.answer(offer, mayRequestFloor ? 'accepted' : 'ignored');
    return sdp && plainBody(MediaType.sdp, sdp);
  }

  /** The body of an INVITE or re-INVITE. A caller that brought no PCK gets one made in its name. */
  async offer({ profile, caller, pck }: CallUpdate, floorControl: boolean): Promise<OutgoingBody> {
    const { link, security } = this.site;
    const { leg } = this;
    const info = infoOfCall(profile, leg.profile?.priority);
    leg.profile = { ...(leg.profile ?? profile), priority: profile.priority };
    if (profile.group === undefined && (pck ?? !this.pck)) {
      this.pck = { ...(pck ?? (await newKeyFrom(link, caller, KeyPurpose.Pck))), madeBy: 'network' };
    }
    const sdp = leg.media.offer({
      mikey: this.pck?.madeBy === 'network' ? this.pck.mikey : undefined,
      floorPriority: floorControl ? this.allowance.priority : undefined,
    });
    return security.protect([
      { type: MediaType.sdp, bytes: sdp },
      infoPart(link.ids, { ...info, sessionType: leg.profile.sessionType, callingUserId: caller }),
    ]);
  }

  /** Sets the relay up for what has been agreed. Undefined if that includes no speech. */
  async configure(): Promise<MediaTerms | undefined> {
    const { link, legs } = this.site;
    const { leg, pck, allowance } = this;
    const group = leg.profile?.group;
    if (group !== undefined) this.gmk ??= await link.request(gms.groupKey, { group });
    leg.speechKey = this.gmk
      ? groupCallKey(this.gmk, link.ids.users.A, link.config.quirks)
      : pck && privateCallKey(pck.key, pck.madeBy);
    const own = (await legs.configureMedia()).audio?.key;
    const floor = floorOf(leg.media.ue);
    const peer = pck && privateCallKey(pck.key, pck.madeBy === 'ue' ? 'network' : 'ue');
    return (
      leg.media.ue?.audio && {
        payloadType: leg.media.ue.audio.payloadType,
        ssrc: allowance.ssrc,
        floor: floor && {
          queueing: floor.queueing === true,
          maxPriority: Math.min(floor.priority ?? Infinity, allowance.priority),
        },
        keys: own && { own, peer, gmk: this.gmk },
      }
    );
  }
}
