import { peers, Ssrc } from '@mcx/contracts';
import { type Action, equals, has, optional, present, type Shape } from '@mcx/engine';
import {
  DenyCause,
  type FloorFields,
  FloorIndicator,
  type FloorMessageType,
  type MediaControlMessage,
} from '@mcx/media-control';
import { indicates, indicatorOf } from '../../messages/off-network/floor';
import { hexOf } from '../../views/parsed';
import type { Expected, Heard, OffNetworkUe } from './off-network-ue';
import type { Sidelink } from './sidelink';

const clause = (number: string): string => `TS 24.380 ${number}`;

/** Off-network floor control between the UE and user B, without queueing. */
export class OffNetworkFloor {
  constructor(private readonly link: Sidelink) {}

  userPresses({ silent = false } = {}): Action {
    return this.link.userStep({ action: 'pressPtt' }, clause('7.2.3.1'), { silent });
  }

  /** With `silent`, the UE has neither the floor nor a pending request. */
  userReleases({ silent = false } = {}): Action {
    return this.link.userStep({ action: 'releasePtt' }, clause('7.2.3.1'), { silent });
  }

  heldByOriginator(): Action {
    return this.link.procedure('The UE grants itself the floor', clause('7.2.3.2.2'), async (ue) => {
      await ue.sends(
        ue.floor('floorGranted', this.users.A, () => ({ floorPriority: present(), ...this.indicator() })),
      );
    });
  }

  released(): Action {
    return this.link.procedure('The UE releases the floor', clause('7.2.3.5.5'), async (ue) => {
      await ue.sends(ue.floor('floorRelease', this.users.A));
    });
  }

  takenUnanswered(): Action {
    return this.link.procedure(
      'The UE asks for the floor C201 times, then takes it',
      clause('7.2.3.6.6'),
      async (ue) => {
        const { timers, counters } = this.link.settings;
        const request = this.request(ue);
        const first = await ue.sends(request);
        const last = await ue.repeats(request, first, 'T201', counters.C201 - 1);
        const own = (): Shape => ({ ssrc: equals(hexOf(first.message.ssrc, 4)), ...this.indicator() });
        const skip = (heard: Heard): boolean =>
          heard.message.type === 'floorRequest' && ue.exceeded('C201', heard);
        ue.waited(
          'T201',
          last.earliestUs,
          await ue.sends(ue.floor('floorTaken', this.users.A, own), { afterMs: timers.T201, skip }),
        );
      },
    );
  }

  requestDenied(): Action {
    return this.link.procedure(
      'The UE asks for the floor and user B denies it',
      clause('7.2.3.6.4'),
      async (ue) => {
        await ue.sends(this.request(ue));
        await this.peerSends('floorDeny', {
          rejectCause: { cause: DenyCause.AnotherClientHasPermission },
          userId: this.users.A,
        });
        await ue.shows({ check: 'floorDenied' });
      },
    );
  }

  requestGranted(): Action {
    return this.link.procedure(
      'The UE asks for the floor and user B grants it',
      clause('7.2.3.6.7'),
      async (ue) => {
        const { message } = await ue.sends(this.request(ue));
        await this.peerSends('floorGranted', {
          duration: 128,
          ssrc: message.ssrc,
          userId: this.users.A,
          queueSize: 0,
        });
        await ue.shows({ check: 'floorGranted' });
      },
    );
  }

  heldByPeer(): Action {
    return this.link.procedure('User B has the floor and speaks', clause('7.2.3.2.2'), async () => {
      await this.peerSends('floorGranted', {
        duration: 128,
        ssrc: Ssrc.userB,
        floorPriority: 0,
        queueSize: 0,
      });
      await this.peerSpeaks();
    });
  }

  peerDenied(): Action {
    return this.link.procedure(
      'User B asks for the floor and the UE denies it',
      clause('7.2.3.5.4'),
      async (ue) => {
        await this.peerSends('floorRequest');
        const rejectCause = has({ cause: equals(DenyCause.AnotherClientHasPermission) });
        await ue.sends(ue.floor('floorDeny', this.users.B, () => ({ rejectCause })));
      },
    );
  }

  peerPreempts(): Action {
    const title = 'User B asks for the floor in an emergency and the UE hands it over';
    return this.peerGranted(title, '7.2.3.5.7', { floorIndicator: FloorIndicator.Emergency });
  }

  /** Only in a private call. */
  peerGrantedIdleFloor(): Action {
    return this.peerGranted('User B asks for the idle floor and the UE grants it', '7.2.3.3.5', {});
  }

  notRequested(): Action {
    return this.link.procedure(
      'The UE sends nothing, as only the originator may talk',
      clause('7.2.3.2.9'),
      (ue) => ue.staysSilent(),
    );
  }

  private peerGranted(title: string, number: string, request: FloorFields): Action {
    return this.link.procedure(title, clause(number), async (ue) => {
      await this.peerSends('floorRequest', request);
      await ue.sends(
        ue.floor('floorGranted', this.users.B, () => ({ ssrc: optional(equals(hexOf(Ssrc.userB, 4))) })),
      );
      await this.peerSpeaks();
    });
  }

  private get users(): Readonly<Record<'A' | 'B', string>> {
    return this.link.bench.ids.users;
  }

  private indicator(): Shape {
    return { floorIndicator: indicates(this.link.callType) };
  }

  private request(ue: OffNetworkUe): Expected<MediaControlMessage> {
    return ue.floor('floorRequest', this.users.A, () => this.indicator());
  }

  private async peerSends(type: FloorMessageType, given: FloorFields = {}): Promise<void> {
    const fields = { userId: this.users.B, floorIndicator: indicatorOf[this.link.callType], ...given };
    this.link.discardRetransmissions();
    await this.link.bench.network.request(peers.sendFloor, {
      message: { type, fields },
      to: this.link.ueMedia.floor,
    });
  }

  private peerSpeaks(): Promise<void> {
    return this.link.bench.network.request(peers.speak, { to: this.link.ueMedia.speech });
  }
}
