import type { Action } from '@mcx/engine';
import type { Heard } from './off-network-ue';
import type { Sidelink } from './sidelink';

/** TS 24.379 12.2.3. */
export class OffNetworkAlert {
  constructor(private readonly link: Sidelink) {}

  userAlerts(): Action {
    return this.link.userStep({ action: 'raiseAlert', group: this.link.settings.group }, '12.2.3.1');
  }

  sent(): Action<Heard> {
    return this.link.procedure(
      'The UE sends an alert, and user B acknowledges it',
      '12.2.3.1',
      async (ue) => {
        const heard = await ue.sends(ue.monp('groupEmergencyAlert', this.alertOf('A')));
        await this.link.peerSends({ type: 'groupEmergencyAlertAck', ...this.alertOf('A', 'B') });
        return heard;
      },
    );
  }

  retransmitted(first: Heard): Action {
    return this.link.procedure('The UE sends it again every TFE2 all the same', '12.2.3.2', async (ue) => {
      await ue.repeats(ue.monp('groupEmergencyAlert', this.alertOf('A')), first, 'TFE2', 3);
    });
  }

  cancelledByUser(): Action {
    return this.link.procedure('The user cancels the alert, and the UE says so', '12.2.3.5', async (ue) => {
      await ue.userActs({ action: 'cancelAlert', group: this.link.settings.group });
      await ue.sends(ue.monp('groupEmergencyAlertCancel', this.alertOf('A')));
      await this.link.peerSends({ type: 'groupEmergencyAlertCancelAck', ...this.alertOf('A', 'B') });
    });
  }

  noLongerSent(): Action {
    return this.link.procedure('The UE sends nothing when TFE2 would expire', '12.2.3.5', (ue) =>
      ue.staysSilent({ outlastMs: this.link.settings.timers.TFE2 }),
    );
  }

  acknowledged(user: 'B' | 'C'): Action {
    return this.link.procedure(
      `User ${user} sends an alert, and the UE acknowledges it`,
      '12.2.3.3',
      async (ue) => {
        await this.peerAlerts(user);
        await ue.sends(ue.monp('groupEmergencyAlertAck', this.alertOf(user, 'A')));
      },
    );
  }

  shown(check: 'emergencyAlert' | 'emergencyAlertCancelled'): Action {
    return this.link.procedure(
      'The UE tells its user',
      check === 'emergencyAlert' ? '12.2.3.3' : '12.2.3.6',
      (ue) => ue.shows({ check, user: this.link.bench.ids.users.B }),
    );
  }

  retransmissionUnanswered(): Action {
    return this.link.procedure(
      'User B sends the alert again, and the UE sends nothing',
      '12.2.3.4',
      async (ue) => {
        await this.peerAlerts('B');
        await ue.staysSilent();
      },
    );
  }

  cancellationAcknowledged(): Action {
    return this.link.procedure(
      'User B cancels the alert, and the UE acknowledges that',
      '12.2.3.6',
      async (ue) => {
        await this.link.peerSends({ type: 'groupEmergencyAlertCancel', ...this.alertOf('B') });
        await ue.sends(ue.monp('groupEmergencyAlertCancelAck', this.alertOf('B', 'A')));
      },
    );
  }

  private peerAlerts(user: 'B' | 'C'): Promise<void> {
    return this.link.peerSends({
      type: 'groupEmergencyAlert',
      ...this.alertOf(user),
      organization: this.link.settings.organization,
    });
  }

  private alertOf(
    originator: 'A' | 'B' | 'C',
    sender = originator,
  ): Record<'groupId' | 'originator' | 'sender', string> {
    const { users, groups } = this.link.bench.ids;
    return { groupId: groups.A, originator: users[originator], sender: users[sender] };
  }
}
