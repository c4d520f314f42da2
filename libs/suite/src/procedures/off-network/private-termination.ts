import { type Action, oneOf } from '@mcx/engine';
import type { Elements } from '@mcx/monp';
import type { Heard, OffNetworkUe } from './off-network-ue';
import type { PrivateState } from './private-state';
import type { Sidelink } from './sidelink';

/** What user B does in a private call with the UE (TS 24.379 11.2.2.4, 11.2.3.4). */
export class PrivateTermination {
  constructor(
    private readonly link: Sidelink,
    private readonly state: PrivateState,
  ) {}

  acceptedUnanswered(): Action {
    return this.link.procedure(
      'User B calls, and the UE accepts CFP4 times, every TFP4, and gives up',
      '11.2.2.4.3.5',
      async (ue) => {
        await this.peerCalls('automatic');
        const accept = ue.monp('privateCallAccept', this.state.parties, this.state.ownSdp);
        await ue.exhausts(accept, await ue.sends(accept), 'TFP4', 'CFP4');
      },
    );
  }

  acceptedAutomatically(): Action {
    return this.link.procedure('User B calls, and the UE accepts by itself', '11.2.2.4.3.2', async (ue) => {
      await this.peerCalls('automatic');
      await this.accepts(ue);
      await ue.shows({ check: 'callEstablished' });
    });
  }

  ringing(): Action<Heard> {
    return this.link.procedure(
      'User B calls with manual commencement, and the UE rings',
      '11.2.2.4.4.1',
      async (ue) => {
        await this.peerCalls('manual');
        return ue.sends(ue.monp('privateCallRinging', this.state.parties));
      },
    );
  }

  unanswered(ringing: Heard): Action {
    return this.link.procedure(
      'The user does nothing, and the UE rejects the call after TFP2',
      '11.2.2.4.4.2',
      async (ue) => {
        const reject = ue.monp('privateCallReject', { ...this.state.parties, reason: 'failed' });
        ue.waited(
          'TFP2',
          ringing.earliestUs,
          await ue.sends(reject, { afterMs: this.link.settings.timers.TFP2 }),
        );
      },
    );
  }

  /** A user may keep the reason to themselves. */
  rejectedByUser(): Action {
    return this.link.procedure(
      'The user declines, and the UE rejects the call',
      '11.2.2.4.4.7',
      async (ue) => {
        await ue.shows({ check: 'incomingCall' });
        await ue.userActs({ action: 'declineCall' });
        await ue.sends(
          ue.monp('privateCallReject', this.state.parties, () => ({ reason: oneOf(['reject', 'failed']) })),
        );
      },
    );
  }

  notYetAccepted(): Action {
    return this.link.procedure('The UE sends nothing while it waits for its user', '11.2.2.4.4.1', (ue) =>
      ue.staysSilent(),
    );
  }

  acceptedByUser(): Action {
    return this.link.procedure(
      'The user answers, and the UE accepts the call',
      '11.2.2.4.4.3',
      async (ue) => {
        await ue.userActs({ action: 'answerCall' });
        await this.accepts(ue);
        await ue.shows({ check: 'callEstablished' });
      },
    );
  }

  upgraded(): Action {
    return this.link.procedure(
      'User B upgrades to emergency, and the UE accepts',
      '11.2.3.4.5.6',
      async (ue) => {
        await this.peerRequests('automatic', 'emergencyPrivate');
        await this.accepts(ue);
      },
    );
  }

  emergencyCancelled(): Action {
    return this.link.procedure(
      'User B cancels the emergency, and the UE acknowledges that',
      '11.2.3.4.6.5',
      async (ue) => {
        await this.link.peerSends({ type: 'privateCallEmergencyCancel', ...this.state.parties });
        await ue.sends(ue.monp('privateCallEmergencyCancelAck', this.state.parties));
        this.link.callType = 'private';
      },
    );
  }

  released({ established = true } = {}): Action {
    const clause = established ? '11.2.2.4.5.4' : '11.2.2.4.4.8';
    return this.link.procedure('User B ends the call, and the UE acknowledges that', clause, async (ue) => {
      await this.link.peerSends({ type: 'privateCallRelease', ...this.state.parties });
      await ue.sends(ue.monp('privateCallReleaseAck', this.state.parties));
    });
  }

  private peerCalls(commencement: Elements['commencement']): Promise<void> {
    const { A: callee, B: caller } = this.link.bench.ids.users;
    this.state.parties = { callId: this.link.newCallId(), caller, callee };
    return this.peerRequests(commencement, 'private');
  }

  /** TS 36.579-1 table 5.5.5.8.2-1. */
  private peerRequests(
    commencement: Elements['commencement'],
    callType: Elements['callType'],
  ): Promise<void> {
    this.link.callType = callType;
    return this.link.peerSends({
      type: 'privateCallSetupRequest',
      ...this.state.parties,
      commencement,
      callType,
      sdp: this.state.peerSdp(),
    });
  }

  private async accepts(ue: OffNetworkUe): Promise<void> {
    this.state.learnMedia(
      await ue.sends(ue.monp('privateCallAccept', this.state.parties, this.state.ownSdp)),
    );
    await this.link.peerSends({ type: 'privateCallAcceptAck', ...this.state.parties });
  }
}
