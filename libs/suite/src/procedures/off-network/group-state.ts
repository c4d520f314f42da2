import { absent, present } from '@mcx/engine';
import type { MonpMessage } from '@mcx/monp';
import type { CallPriority, UserAction } from '@mcx/upper-tester';
import { type Expected, isPeriodic, type OffNetworkUe } from './off-network-ue';
import type { Sidelink } from './sidelink';

export type Announcement = MonpMessage<'groupCallAnnouncement'>;

export const groupCallType = (priority: CallPriority): Announcement['callType'] =>
  priority === 'normal' ? 'basic' : priority;

export const callOfGroup = (group: string, priority: CallPriority, broadcast = false): UserAction => ({
  action: 'startGroupCall',
  group,
  type: 'prearranged',
  priority,
  broadcast,
  commencement: 'automatic',
  implicitFloor: true,
  preEstablished: false,
});

/** A peer's call began a little while ago, so that each change of its type can have a later second that is past. */
const PEER_CALL_AGE_S = 10;

/** The group call as the UE must have stored it (TS 24.379 10.2.2.2, 10.2.3.2). */
export class GroupState {
  private stored?: Announcement;

  constructor(private readonly link: Sidelink) {}

  get call(): Announcement {
    if (!this.stored) throw new Error('there is no group call');
    return this.stored;
  }

  set call({ confirmMode, probeResponse, unknownElements, ...call }: Announcement) {
    this.stored = call;
    this.link.callType = call.callType;
    this.link.groupCallKnown = true;
  }

  /** With the defaults of TS 36.579-1 table 5.5.5.2.2-1. */
  peerCall(changes: Partial<Announcement> = {}): Announcement {
    const { users, groups } = this.link.bench.ids;
    const {
      callId = this.link.newCallId(),
      originator = users.B,
      callStartTime = Math.floor(Date.now() / 1000) - PEER_CALL_AGE_S,
    } = changes;
    return {
      type: 'groupCallAnnouncement',
      callId,
      callType: 'basic',
      refreshInterval: this.link.settings.timers.refreshInterval,
      callStartTime,
      lastChangeTime: callStartTime,
      groupId: groups.A,
      sdp: this.link.peerSdp('group', callId),
      originator,
      lastChanger: originator,
      ...changes,
    };
  }

  probe(ue: OffNetworkUe): Expected<MonpMessage<'groupCallProbe'>> {
    return ue.monp('groupCallProbe', { groupId: this.link.settings.group });
  }

  periodicAnnouncement(ue: OffNetworkUe): Expected<Announcement> {
    return ue.monp('groupCallAnnouncement', this.call, () => ({ probeResponse: absent() }));
  }

  peerProbes(): Promise<void> {
    return this.link.peerSends({ type: 'groupCallProbe', groupId: this.link.settings.group });
  }

  /** A probe makes the UE tell what it has stored (TS 24.379 10.2.2.4.2.3). */
  async verify(ue: OffNetworkUe): Promise<void> {
    await this.peerProbes();
    const probeResponse = present('TS 24.379 10.2.2.4.4.1');
    await ue.sends(
      ue.monp('groupCallAnnouncement', this.call, () => ({ probeResponse })),
      { skip: isPeriodic },
    );
  }
}
