import {
  type LiveSettings,
  type LiveUser,
  type Origination,
  participating,
  type UserStatus,
} from '@mcx/contracts';
import type { BenchBus, BenchState } from '@mcx/service-kit';
import { Call } from './call';
import type { Party } from './party';

/** The controlling MCPTT function of a live network. It never waits, so each command sees a settled state. */
export class ControllingFunction implements BenchState {
  private readonly calls = new Set<Call>();
  private readonly statuses = new Map<string, UserStatus>();

  constructor(
    private readonly bus: BenchBus,
    private readonly live: LiveSettings,
  ) {}

  originate(origination: Origination): void {
    const { bench, profile } = origination;
    const caller = this.userAt(bench);
    const ongoing = this.callOf(profile.group);
    if (ongoing) return ongoing.enter(origination, caller);
    const { invitees, echoUser } = this.calledBy(origination);
    const call: Call = new Call(this.bus, origination, caller, echoUser, () => this.calls.delete(call));
    this.calls.add(call);
    call.begin(invitees);
  }

  /** Does nothing about a leg whose call is over. */
  withLeg(leg: string, act: (call: Call, party: Party) => void): void {
    for (const call of this.calls) {
      const party = call.partyOn(leg);
      if (party) return act(call, party);
    }
  }

  takeStatus(status: UserStatus): void {
    const user = this.userAt(status.bench);
    const { userId } = user;
    const [before, wasAffiliated] = [this.statuses.get(status.bench), this.isAffiliated(userId)];
    this.statuses.set(status.bench, status);
    const affiliated = this.isAffiliated(userId);
    if (affiliated !== wasAffiliated) {
      for (const { bench } of this.live.users) {
        this.bus.of(bench).tell(participating.affiliationChanged, { userId, affiliated });
      }
    }

    const call = this.callOf(user.group);
    const party = call?.partyAt(status.bench);
    if (party && !status.affiliated) {
      party.tell(participating.release, {});
      call?.left(party);
    }
    const entersLate = !party && canBeCalled(status) && !canBeCalled(before);
    if (entersLate && call?.profile.sessionType === 'prearranged') call.invite(user);
  }

  isAffiliated(userId: string): boolean {
    return this.live.users.some((user) => user.userId === userId && this.statusOf(user)?.affiliated);
  }

  close(): void {
    for (const call of this.calls) call.end();
  }

  /** Of several benches with the callee's ID, one that is in service and has no call is preferred. */
  private calledBy({ bench, callee, profile }: Origination): { invitees: LiveUser[]; echoUser?: string } {
    const { users, echoUser } = this.live;
    const others = users.filter((user) => user.bench !== bench);
    if (profile.sessionType === 'chat') return { invitees: [], echoUser };
    if (profile.sessionType === 'prearranged') {
      const members = others.filter(
        (user) => user.group === profile.group && this.statusOf(user)?.affiliated,
      );
      return { invitees: members, echoUser };
    }
    if (!users.some(({ userId }) => userId === callee)) return { invitees: [], echoUser: callee };
    const present = others.filter((user) => user.userId === callee && this.statusOf(user)?.authorised);
    const free = present.filter((user) => ![...this.calls].some((call) => call.partyAt(user.bench)));
    return { invitees: [...free, ...present].slice(0, 1) };
  }

  private callOf(group: string | undefined): Call | undefined {
    return group === undefined ? undefined : [...this.calls].find(({ profile }) => profile.group === group);
  }

  private statusOf({ bench }: LiveUser): UserStatus | undefined {
    return this.statuses.get(bench);
  }

  private userAt(bench: string): LiveUser {
    const user = this.live.users.find((each) => each.bench === bench);
    if (!user) throw new Error(`bench ${bench} is not in this live network`);
    return user;
  }
}

const canBeCalled = (status: UserStatus | undefined): boolean => !!status?.affiliated && status.hasGroupKey;
