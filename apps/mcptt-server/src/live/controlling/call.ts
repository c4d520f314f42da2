import { randomUUID } from 'node:crypto';
import {
  type LiveCallProfile,
  type LiveUser,
  type Modification,
  type Origination,
  type Participation,
  participating,
  type Refusal,
  type SealedPck,
} from '@mcx/contracts';
import type { BenchBus } from '@mcx/service-kit';
import type { CallPriority } from '@mcx/upper-tester';
import { REFUSALS } from '../refusals';
import { Conference } from './conference';
import { Echo } from './echo';
import { Party } from './party';

const URGENCY: Record<CallPriority, number> = { normal: 0, imminentPeril: 1, emergency: 2 };

/** One call in the controlling function (TS 24.379 10.1.1.4, 10.1.2.4, 11.1.1.4): who is in it, and when it ends. */
export class Call {
  readonly conference: Conference;
  /** The clients, from their INVITE or invitation on. */
  private readonly parties = new Map<string, Party>();
  private readonly originator: Party;
  private echo?: Echo;
  private admitted = false;
  /** The last one that an invited user gave. */
  private refusal?: Refusal;

  /** @param echoUser who takes the call if no client is there to do so */
  constructor(
    private readonly bus: BenchBus,
    private readonly origination: Origination,
    caller: LiveUser,
    private readonly echoUser: string | undefined,
    private readonly onEnded: () => void,
  ) {
    this.originator = this.add(origination.leg, caller);
    // A chat group's session outlasts its silences.
    const onSilence = (): void => (origination.profile.sessionType === 'chat' ? undefined : this.end());
    this.conference = new Conference(origination.profile, this.originator, onSilence);
  }

  get profile(): LiveCallProfile {
    return { ...this.origination.profile, priority: this.conference.priority };
  }

  partyOn(leg: string): Party | undefined {
    return leg === this.echo?.leg ? this.echo : this.parties.get(leg);
  }

  partyAt(bench: string): Party | undefined {
    return [...this.parties.values()].find(({ user }) => user.bench === bench);
  }

  begin(invitees: readonly LiveUser[]): void {
    for (const user of invitees) this.invite(user);
    this.settle();
  }

  invite(user: LiveUser): void {
    const { commencement, payloadType, floorControl, pck } = this.origination;
    const { profile } = this;
    this.add(randomUUID(), user).tell(participating.invite, {
      profile,
      caller: this.originator.userId,
      payloadType,
      ...(profile.group === undefined ? { commencement, floorControl, pck } : { floorControl: true }),
    });
  }

  /** A client calls the group while the call is on. Its floor request counts only in an upgrade (TS 24.380 14.3.5). */
  enter({ leg, profile: { priority } }: Origination, user: LiveUser): void {
    const party = this.add(leg, user);
    const raises = URGENCY[priority] > URGENCY[this.conference.priority];
    party.tell(participating.admit, { mayRequestFloor: raises });
    if (raises) this.change(party, priority);
    else if (priority !== this.conference.priority) {
      const caller = (this.conference.raisedBy ?? this.originator).userId;
      party.tell(participating.update, { profile: this.profile, caller });
    }
  }

  ringing(): void {
    if (this.profile.group === undefined) this.originator.tell(participating.ring, {});
  }

  joined(party: Party, { terms, implicitRequest }: Participation): void {
    party.terms = terms;
    if (this.conference.started) {
      this.dismissEcho();
      this.conference.join(party, implicitRequest);
    } else if (party === this.originator) {
      const present = [...this.parties.values()].filter((each) => each.terms);
      if (present.length === 1 && this.echoUser !== undefined) {
        const bench = this.bus.of(party.user.bench);
        const echo: Echo = new Echo(this.echoUser, party, terms, bench, (said) =>
          this.conference.receive(echo, said),
        );
        present.push((this.echo = echo));
      }
      this.conference.start(present, implicitRequest ? party : undefined);
    }
    this.settle();
  }

  modified(party: Party, { terms, implicitRequest, priority, pck }: Modification): void {
    const hadFloorControl = party.terms?.floor !== undefined;
    party.terms = terms;
    if (priority ?? pck) this.change(party, priority ?? this.conference.priority, pck);
    if (this.conference.started) this.conference.renew(party, hadFloorControl, implicitRequest);
  }

  left(party: Party, refusal?: Refusal): void {
    this.parties.delete(party.leg);
    this.refusal = refusal ?? this.refusal;
    const indispensable = party === this.originator && (!this.conference.started || this.profile.broadcast);
    if (indispensable) return this.end();
    this.conference.leave(party);
    this.settle();
  }

  end(refusal?: Refusal): void {
    this.conference.close();
    this.echo?.finish();
    for (const party of this.parties.values()) party.tell(participating.release, { refusal });
    this.parties.clear();
    this.onEnded();
  }

  /** Answers the caller once it is known whether anybody will listen, and ends a call that has run empty. */
  private settle(): void {
    const { size } = this.parties;
    if (this.admitted) {
      const needed = this.profile.sessionType === 'chat' || this.echo || !this.conference.started ? 1 : 2;
      return size < needed ? this.end() : undefined;
    }
    const answered = [...this.parties.values()].some(({ terms }) => terms);
    if (!answered && size > 1) return;
    if (!answered && (this.refusal || this.echoUser === undefined))
      return this.end(this.refusal ?? REFUSALS.unavailable);
    this.admitted = true;
    this.originator.tell(participating.admit, { mayRequestFloor: true });
  }

  private change(by: Party, priority: CallPriority, pck?: SealedPck): void {
    if (priority !== this.conference.priority) this.conference.raisedBy = by;
    this.conference.priority = priority;
    for (const party of this.parties.values()) {
      if (party !== by) party.tell(participating.update, { profile: this.profile, caller: by.userId, pck });
    }
  }

  private dismissEcho(): void {
    if (!this.echo) return;
    this.echo.finish();
    this.conference.leave(this.echo);
    this.echo = undefined;
  }

  private add(leg: string, user: LiveUser): Party {
    const party = new Party(leg, user, this.bus.of(user.bench));
    this.parties.set(leg, party);
    return party;
  }
}
