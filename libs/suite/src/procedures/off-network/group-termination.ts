import type { Action } from '@mcx/engine';
import type { CallPriority } from '@mcx/upper-tester';
import { type Announcement, groupCallType, type GroupState } from './group-state';
import type { OffNetworkUe } from './off-network-ue';
import { shortenedTimer } from './settings';
import type { Sidelink } from './sidelink';

/** A group call that user B announces (TS 24.379 10.2.2.4.3.3 to 10.2.2.4.3.7). */
export class GroupTermination {
  private announcement?: Announcement;

  constructor(
    private readonly link: Sidelink,
    private readonly state: GroupState,
  ) {}

  joined(priority: CallPriority = 'normal'): Action {
    return this.link.procedure(
      'User B announces a call, and the UE joins and confirms it',
      '10.2.2.4.3.3',
      async (ue) => {
        await this.announce({ callType: groupCallType(priority), confirmMode: true });
        await this.confirms(ue);
      },
    );
  }

  /** Without confirmation, only its periodic announcements will show that the UE has joined. */
  offered({ confirm }: { confirm: boolean }): Action {
    const title = `User B announces a call ${confirm ? 'with' : 'without'} confirm mode, and the UE only asks its user`;
    return this.link.procedure(title, '10.2.2.4.3.3', async (ue) => {
      await this.announce(
        confirm
          ? { confirmMode: true }
          : { refreshInterval: shortenedTimer(this.link.bench, 'refreshInterval') },
      );
      await this.state.peerProbes();
      await ue.staysSilent();
      await ue.shows({ check: 'incomingCall' });
    });
  }

  userRejects(): Action {
    return this.link.userStep({ action: 'declineCall' }, '10.2.2.4.3.7', { silent: true });
  }

  ignored(): Action {
    return this.link.procedure(
      'User B announces the call again, and the UE ignores it',
      '10.2.2.4.5.2',
      async (ue) => {
        await this.link.peerSends(this.announcement ?? this.state.call);
        await this.state.peerProbes();
        await ue.staysSilent();
        await ue.shows({ check: 'incomingCall' }, false);
      },
    );
  }

  acceptedWithConfirmation(): Action {
    return this.link.procedure(
      'The user accepts the call, and the UE confirms it',
      '10.2.2.4.3.4',
      async (ue) => {
        await ue.userActs({ action: 'answerCall' });
        await this.confirms(ue);
      },
    );
  }

  /** TFG2 is two to four thirds of the refresh interval (10.2.2.4.1.1.1). */
  acceptedWithoutConfirmation(): Action {
    const title = 'The user accepts the call, and the UE does not confirm it but announces it every TFG2';
    return this.link.procedure(title, '10.2.2.4.3.5', async (ue) => {
      const third = this.state.call.refreshInterval / 3;
      let startedAfterUs = await this.link.now();
      await ue.userActs({ action: 'answerCall' }, { silent: true });
      for (let count = 0; count < 2; count++) {
        const heard = await ue.sends(this.state.periodicAnnouncement(ue), { afterMs: 4 * third });
        ue.waited({ name: 'TFG2', ms: 2 * third }, startedAfterUs, heard);
        startedAfterUs = heard.earliestUs;
      }
    });
  }

  private announce(changes: Partial<Announcement>): Promise<void> {
    this.state.call = this.announcement = this.state.peerCall(changes);
    return this.link.peerSends(this.announcement);
  }

  private async confirms(ue: OffNetworkUe): Promise<void> {
    await ue.sends(ue.monp('groupCallAccept', { ...this.state.call, sender: this.link.settings.user }));
  }
}
