import type { Action } from '@mcx/engine';
import type { MonpMessage } from '@mcx/monp';
import { offNetworkSdp } from '../../messages/off-network/sdp';
import { callOfGroup } from './group-state';
import type { Heard } from './off-network-ue';
import type { Sidelink } from './sidelink';

type Broadcast = MonpMessage<'groupCallBroadcast'>;

const ESTABLISHED = { check: 'callEstablished', broadcast: true } as const;

/** TS 24.379 10.3.2.4. */
export class BroadcastCall {
  private stored?: Broadcast;

  constructor(private readonly link: Sidelink) {}

  userCalls(): Action {
    return this.link.userStep(callOfGroup(this.link.settings.group, 'normal', true), '10.3.2.4.1');
  }

  originated(): Action<Heard> {
    return this.link.procedure('The UE announces its broadcast call', '10.3.2.4.1', async (ue) => {
      const { user, group, groupAddress, ports } = this.link.settings;
      const sdp = offNetworkSdp('group', { address: groupAddress, ...ports });
      const heard = await ue.sends(
        ue.monp('groupCallBroadcast', { originator: user, groupId: group }, () => ({ sdp })),
      );
      this.store(heard.message);
      return heard;
    });
  }

  retransmitted(first: Heard): Action {
    return this.link.procedure('The UE announces it again every TFB2', '10.3.2.4.9', async (ue) => {
      await ue.repeats(ue.monp('groupCallBroadcast', this.call), first, 'TFB2', 3);
    });
  }

  endedByUser(): Action {
    return this.link.procedure('The user ends the call, and the UE says so', '10.3.2.4.7', async (ue) => {
      await ue.userActs({ action: 'hangUp' });
      await ue.sends(ue.monp('groupCallBroadcastEnd', this.call));
    });
  }

  noLongerAnnounced(): Action {
    return this.link.procedure('The UE sends nothing when TFB2 would expire', '10.3.2.4.7', (ue) =>
      ue.staysSilent({ outlastMs: this.link.settings.timers.TFB2 }),
    );
  }

  joined(): Action {
    return this.link.procedure('User B broadcasts, and the UE joins unasked', '10.3.2.4.2', async (ue) => {
      await this.peerBroadcasts();
      await ue.shows(ESTABLISHED);
    });
  }

  offered(): Action {
    return this.link.procedure(
      'User B broadcasts, and the UE only asks its user',
      '10.3.2.4.2',
      async (ue) => {
        await this.peerBroadcasts();
        await ue.shows({ check: 'incomingCall' });
        await ue.shows(ESTABLISHED, false);
      },
    );
  }

  userRejects(): Action {
    return this.link.userStep({ action: 'declineCall' }, '10.3.2.4.4', { silent: true });
  }

  accepted(): Action {
    return this.link.procedure('The user accepts the call, and the UE joins', '10.3.2.4.3', async (ue) => {
      await ue.userActs({ action: 'answerCall' }, { silent: true });
      await ue.shows(ESTABLISHED);
    });
  }

  leftByUser(): Action {
    return this.link.procedure(
      'The user leaves the call, and the UE does not end it for the others',
      '10.3.2.4.6',
      async (ue) => {
        await ue.userActs({ action: 'hangUp' }, { silent: true });
        await ue.staysSilent();
        await ue.shows({ check: 'callReleased' });
      },
    );
  }

  ignored(): Action {
    return this.link.procedure(
      'User B announces the same call again, and the UE ignores it',
      '10.3.2.4.10',
      async (ue) => {
        await this.link.peerSends(this.call);
        await ue.shows({ check: 'incomingCall' }, false);
      },
    );
  }

  peerEnds(): Action {
    return this.link.procedure('User B ends the call', '10.3.2.4.8', () =>
      this.link.peerSends({ ...this.call, type: 'groupCallBroadcastEnd' }),
    );
  }

  released(): Action {
    return this.link.procedure('The UE releases the call', '10.3.2.4.8', (ue) =>
      ue.shows({ check: 'callReleased' }),
    );
  }

  private get call(): Broadcast {
    if (!this.stored) throw new Error('there is no broadcast call');
    return this.stored;
  }

  private store(call: Broadcast): void {
    this.stored = call;
    this.link.callType = 'broadcast';
  }

  /** TS 36.579-1 table 5.5.5.6.2-1. */
  private peerBroadcasts(): Promise<void> {
    const { users, groups } = this.link.bench.ids;
    const callId = this.link.newCallId();
    const sdp = this.link.peerSdp('group', callId);
    this.store({
      type: 'groupCallBroadcast',
      callId,
      callType: 'broadcast',
      originator: users.B,
      groupId: groups.A,
      sdp,
    });
    return this.link.peerSends(this.call);
  }
}
