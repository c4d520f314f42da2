import type { ClientSecurity } from '@mcx/app-server';
import { gms, mediaRelay, sipCore, type MediaPlane, type SrtpKey } from '@mcx/contracts';
import type { BenchLink } from '@mcx/service-kit';
import type { SipMessage } from '@mcx/sip';
import { groupCallKey, mediaPlane } from '../media/media-keys';
import { Negotiation } from '../media/negotiation';
import { originatingFocus, terminatingFocus } from './headers';
import { Leg } from './leg';

export type LegName = 'call' | 'session';

/** The UE's on-demand call and its pre-established session, and the one media plane that serves either. */
export class Legs {
  /** The preconfigured group of each regroup, whose key it uses (TS 33.180 7.3.11). */
  readonly regroups = new Map<string, string>();
  private readonly current = new Map<LegName, Leg>();
  private signallingAddress?: string;

  constructor(
    private readonly link: BenchLink,
    private readonly security: ClientSecurity,
  ) {}

  /** A leg that takes no part in anything until it is put in place. */
  async create(name: LegName, begunBy: 'ue' | 'network'): Promise<Leg> {
    const { ids, config } = this.link;
    const [{ pcscf, source }, relay] = await Promise.all([
      this.link.request(sipCore.registration),
      this.link.request(mediaRelay.endpoints),
    ]);
    this.signallingAddress = source;
    const uri = name === 'call' ? ids.callSession : ids.preEstablishedSession;
    const focus = (begunBy === 'ue' ? originatingFocus : terminatingFocus)(uri, pcscf);
    return new Leg(
      focus,
      new Negotiation(relay, name === 'session', config.quirks, config.waive.includes('srtp')),
      ids,
    );
  }

  put(name: LegName, leg: Leg): void {
    this.current.set(name, leg);
  }

  find(name: LegName): Leg | undefined {
    return this.current.get(name);
  }

  require(name: LegName): Leg {
    const leg = this.find(name);
    if (!leg) throw new Error(name === 'call' ? 'there is no call' : 'there is no pre-established session');
    return leg;
  }

  holding(received: SipMessage): Leg | undefined {
    return [...this.current.values()].find((leg) => leg.holds(received));
  }

  async end(ended: Leg): Promise<void> {
    for (const [name, leg] of this.current) if (leg === ended) this.current.delete(name);
    await this.configureMedia();
  }

  /** Undefined for a group that the GMS does not hold. */
  async groupKey(group: string): Promise<SrtpKey | undefined> {
    const gmk = await this.link.request(gms.groupKey, { group: this.regroups.get(group) ?? group });
    return gmk && groupCallKey(gmk, this.link.ids.users.A, this.link.config.quirks);
  }

  /** Brings the relay up to date. A call goes before the pre-established session. */
  async configureMedia(): Promise<MediaPlane> {
    const leg = [this.find('call'), this.find('session')].find((each) => each?.media.ue);
    const { signallingAddress } = this;
    const waiver = this.link.config.waive.includes('srtp') ? { signallingAddress } : undefined;
    const plane = leg?.media.ue ? mediaPlane(leg.media.ue, this.security.csk, leg.speechKey, waiver) : {};
    await this.link.request(mediaRelay.configure, plane);
    return plane;
  }
}
