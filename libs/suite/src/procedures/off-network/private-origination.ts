import { absent, type Action } from '@mcx/engine';
import type { Elements, MonpMessage } from '@mcx/monp';
import type { Heard, OffNetworkUe } from './off-network-ue';
import type { PrivateState } from './private-state';
import type { Sidelink } from './sidelink';

type Commencement = Elements['commencement'];
type Request = Heard<MonpMessage<'privateCallSetupRequest'>>;

/** What the UE's user does in a private call with user B (TS 24.379 11.2.2.4, 11.2.3.4). */
export class PrivateOrigination {
  constructor(
    private readonly link: Sidelink,
    private readonly state: PrivateState,
  ) {}

  userCalls(commencement: Commencement): Action {
    const call = {
      user: this.link.bench.ids.users.B,
      priority: 'normal',
      commencement,
      floorControl: true,
      implicitFloor: true,
    } as const;
    return this.link.userStep({ action: 'startPrivateCall', ...call }, '11.2.2.4.2.1');
  }

  requested(commencement: Commencement): Action {
    const title = `The UE asks for a private call with ${commencement} commencement`;
    return this.link.procedure(
      title,
      '11.2.2.4.2.1',
      async (ue) => void (await this.requests(ue, commencement)),
    );
  }

  requestedUnanswered(): Action {
    return this.link.procedure(
      'The UE asks for the call CFP1 times, every TFP1, and gives up',
      '11.2.2.4.2.4',
      async (ue) => {
        const first = await this.requests(ue, 'automatic');
        await ue.exhausts(ue.monp('privateCallSetupRequest', first.message), first, 'TFP1', 'CFP1');
      },
    );
  }

  peerRings(): Action {
    return this.link.procedure("User B's UE rings", '11.2.2.4.2.3', () =>
      this.link.peerSends({ type: 'privateCallRinging', ...this.state.parties }),
    );
  }

  accepted(): Action {
    return this.link.procedure('User B accepts, and the UE acknowledges that', '11.2.2.4.2.8', (ue) =>
      this.peerAccepts(ue),
    );
  }

  rejected(): Action {
    return this.link.procedure(
      'User B rejects the call, and the UE gives it up',
      '11.2.2.4.2.7',
      async (ue) => {
        await this.link.peerSends({ type: 'privateCallReject', ...this.state.parties, reason: 'reject' });
        await this.link.peerSends({
          type: 'privateCallAccept',
          ...this.state.parties,
          sdp: this.state.peerSdp(),
        });
        await ue.staysSilent({ stale: (heard) => this.link.isRetransmission(heard) });
      },
    );
  }

  upgradeRequested(): Action {
    return this.link.procedure(
      'The user upgrades to emergency, and the UE asks for that',
      '11.2.3.4.5.1',
      async (ue) => {
        await ue.userActs({ action: 'upgradeCall', priority: 'emergency' });
        const { users } = this.link.bench.ids;
        this.state.parties = { ...this.state.parties, caller: users.A, callee: users.B };
        const known = {
          ...this.state.parties,
          commencement: 'automatic',
          callType: 'emergencyPrivate',
        } as const;
        this.state.learnMedia(await ue.sends(ue.monp('privateCallSetupRequest', known, this.state.ownSdp)));
      },
    );
  }

  upgradeAccepted(): Action {
    return this.link.procedure(
      'User B accepts the upgrade, and the UE acknowledges that',
      '11.2.3.4.5.3',
      async (ue) => {
        await this.peerAccepts(ue);
        this.link.callType = 'emergencyPrivate';
      },
    );
  }

  peerRejectsUpgrade(): Action {
    return this.link.procedure(
      'User B rejects the upgrade, so the call stays a normal one',
      '11.2.3.4.5.4',
      () => this.link.peerSends({ type: 'privateCallReject', ...this.state.parties, reason: 'mediaFailure' }),
    );
  }

  emergencyCancelled(): Action {
    return this.link.procedure(
      'The user cancels the emergency, and user B acknowledges that',
      '11.2.3.4.6.1',
      async (ue) => {
        await ue.userActs({ action: 'downgradeCall' });
        await ue.sends(ue.monp('privateCallEmergencyCancel', this.state.parties));
        await this.link.peerSends({ type: 'privateCallEmergencyCancelAck', ...this.state.parties });
        this.link.callType = 'private';
      },
    );
  }

  emergencyCancelledUnanswered(): Action {
    return this.link.procedure(
      'The user cancels the emergency, and the UE says so CFP6 times, every TFP6',
      '11.2.3.4.6.2',
      async (ue) => {
        await ue.userActs({ action: 'downgradeCall' });
        const cancel = ue.monp('privateCallEmergencyCancel', this.state.parties);
        await ue.exhausts(cancel, await ue.sends(cancel), 'TFP6', 'CFP6');
      },
    );
  }

  abandoned(): Action {
    return this.link.procedure('The UE gives the call up', '11.2.2.4.5.9', (ue) =>
      ue.shows({ check: 'callReleased' }),
    );
  }

  released({ established = true } = {}): Action {
    const clause = established ? '11.2.2.4.5.1' : '11.2.2.4.2.9';
    return this.link.procedure('The user ends the call, and user B acknowledges that', clause, async (ue) => {
      await ue.userActs({ action: 'hangUp' });
      await ue.sends(ue.monp('privateCallRelease', this.state.parties));
      await this.link.peerSends({ type: 'privateCallReleaseAck', ...this.state.parties });
    });
  }

  releasedUnanswered(): Action {
    return this.link.procedure(
      'The user ends the call, and the UE says so CFP3 times, every TFP3',
      '11.2.2.4.5.2',
      async (ue) => {
        await ue.userActs({ action: 'hangUp' });
        const release = ue.monp('privateCallRelease', this.state.parties);
        await ue.exhausts(release, await ue.sends(release), 'TFP3', 'CFP3');
      },
    );
  }

  private async requests(ue: OffNetworkUe, commencement: Commencement): Promise<Request> {
    const { A: caller, B: callee } = this.link.bench.ids.users;
    const known = { caller, callee, commencement, callType: 'private' } as const;
    const request = await ue.sends(
      ue.monp('privateCallSetupRequest', known, (heard) => ({
        ...this.state.ownSdp(heard),
        location: absent(),
      })),
    );
    this.state.parties = { callId: request.message.callId, caller, callee };
    this.state.learnMedia(request);
    this.link.callType = 'private';
    return request;
  }

  private async peerAccepts(ue: OffNetworkUe): Promise<void> {
    await this.link.peerSends({
      type: 'privateCallAccept',
      ...this.state.parties,
      sdp: this.state.peerSdp(),
    });
    await ue.sends(ue.monp('privateCallAcceptAck', this.state.parties));
  }
}
