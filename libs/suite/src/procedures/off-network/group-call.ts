import { absent, type Action } from '@mcx/engine';
import { type CallPriority, priorityNames } from '@mcx/upper-tester';
import { aboutNow } from '../../messages/off-network/monp';
import type { Announcement, GroupState } from './group-state';
import { type Heard, isPeriodic } from './off-network-ue';
import type { Sidelink } from './sidelink';

type Priority = Exclude<CallPriority, 'normal'>;

const endings = {
  emergency: {
    type: 'groupCallEmergencyEnd',
    timer: 'TFG11',
    counter: 'CFG11',
    byUe: '10.2.3.4.8.1',
    byPeer: '10.2.3.4.8.3',
  },
  imminentPeril: {
    type: 'groupCallImminentPerilEnd',
    timer: 'TFG12',
    counter: 'CFG12',
    byUe: '10.2.3.4.8.4',
    byPeer: '10.2.3.4.8.6',
  },
} as const;

type Rival = (own: Announcement) => Partial<Announcement>;

/** The other calls of 10.2.2.4.6.1, and whether each prevails. */
const rivals = {
  later: ['a later start', false, (own) => ({ callStartTime: own.callStartTime + 1, callId: 0 })],
  earlier: ['an earlier start', true, (own) => ({ callStartTime: own.callStartTime - 5 })],
  higherId: ['the same start and a higher identifier', false, ({ callStartTime }) => ({ callStartTime })],
  lowerId: [
    'the same start and a lower identifier',
    true,
    ({ callStartTime, callId }) => ({ callStartTime, callId: callId - 1 }),
  ],
  emergency: [
    'a later start and an emergency',
    true,
    (own) => ({ callStartTime: own.callStartTime + 1, callType: 'emergency' }),
  ],
} satisfies Record<string, [string, boolean, Rival]>;

/** A group call in progress (TS 24.379 10.2.2.4.5, 10.2.2.4.6, 10.2.3.4). */
export class GroupCall {
  constructor(
    private readonly link: Sidelink,
    private readonly state: GroupState,
  ) {}

  stored(): Action {
    return this.link.procedure(
      'The UE answers a probe with the call that it has stored',
      '10.2.2.4.2.3',
      (ue) => this.state.verify(ue),
    );
  }

  upgradedByUser(priority: Priority): Action {
    return this.link.procedure(
      `The user upgrades to ${priorityNames[priority]}, and the UE announces it`,
      '10.2.3.4.7.1',
      async (ue) => {
        const before = this.state.call;
        await ue.userActs({ action: 'upgradeCall', priority }, { silent: true });
        const known = { ...before, callType: priority, lastChanger: this.link.settings.user };
        const more = { lastChangeTime: aboutNow('TS 24.379 15.2.15'), probeResponse: absent() };
        const skip = ({ message }: Heard): boolean =>
          message.type === before.type && message.callType === before.callType;
        this.state.call = (
          await ue.sends(
            ue.monp('groupCallAnnouncement', known, () => more),
            { skip },
          )
        ).message;
      },
    );
  }

  downgradedByUser(priority: Priority): Action {
    const { type, timer, counter, byUe } = endings[priority];
    const title = `The user ends the ${priorityNames[priority]}, and the UE says so ${counter} times, every ${timer}`;
    return this.link.procedure(title, byUe, async (ue) => {
      await ue.userActs({ action: 'downgradeCall' });
      const known = { ...this.state.call, lastChanger: this.link.settings.user };
      const first = await ue.sends(
        ue.monp(type, known, () => ({ lastChangeTime: aboutNow('TS 24.379 15.2.15') })),
      );
      this.state.call = { ...known, callType: 'basic', lastChangeTime: first.message.lastChangeTime };
      await ue.exhausts(ue.monp(type, this.state.call), first, timer, counter);
      await this.state.verify(ue);
    });
  }

  upgradedByPeer(priority: Priority): Action {
    return this.link.procedure(
      `User B upgrades to ${priorityNames[priority]}, and the UE follows`,
      '10.2.3.4.7.2',
      async (ue) => {
        await this.link.peerSends(this.changeByPeer(priority));
        await this.state.verify(ue);
      },
    );
  }

  downgradedByPeer(priority: Priority): Action {
    const { type, byPeer } = endings[priority];
    return this.link.procedure(
      `User B ends the ${priorityNames[priority]}, and the UE follows`,
      byPeer,
      async (ue) => {
        await this.link.peerSends({ ...this.changeByPeer('basic'), type });
        await this.state.verify(ue);
      },
    );
  }

  meets(rival: keyof typeof rivals, user: 'B' | 'C'): Action {
    const [description, prevails, changes] = rivals[rival];
    const title = `User ${user} announces a call with ${description}, and the UE ${prevails ? 'merges into it' : 'keeps its call'}`;
    return this.link.procedure(title, '10.2.2.4.6.1', async (ue) => {
      const other = this.state.peerCall({
        originator: this.link.bench.ids.users[user],
        ...changes(this.state.call),
      });
      await this.link.peerSends(other);
      if (prevails) this.state.call = other;
      await this.state.verify(ue);
    });
  }

  userLeaves(): Action {
    return this.link.userStep({ action: 'hangUp' }, '10.2.2.4.5.1', { silent: true });
  }

  left(): Action {
    return this.link.procedure(
      'The UE sends nothing, not even in answer to a probe',
      '10.2.2.4.5.1',
      async (ue) => {
        await this.state.peerProbes();
        await ue.staysSilent({
          stale: (heard) =>
            heard.channel === 'floor' || isPeriodic(heard) || this.link.isRetransmission(heard),
        });
      },
    );
  }

  private changeByPeer(callType: Announcement['callType']): Announcement {
    const { call } = this.state;
    this.state.call = {
      ...call,
      callType,
      lastChangeTime: call.lastChangeTime + 1,
      lastChanger: this.link.bench.ids.users.B,
    };
    return this.state.call;
  }
}
