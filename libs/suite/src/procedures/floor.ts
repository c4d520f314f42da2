import { type CallKind, type MediaControlCommand, mediaRelay } from '@mcx/contracts';
import type { Action } from '@mcx/engine';
import { mediaControl } from '../exchange/awaited';
import type { Bench } from '../exchange/bench';
import type { Ue } from '../exchange/ue';
import { floorAck, floorQueuePositionRequest, floorRelease, floorRequest } from '../messages/media-control';

const SILENCE_MS = 5000;
const FLOOR_MESSAGES = '5.5.6';

export interface Acknowledged {
  readonly ackRequested?: boolean;
}

/** Floor control (TS 37.579-1 5.3A.11 to 5.3A.16). The kind of call selects the Floor Indicator both ways. */
export class Floor {
  constructor(private readonly bench: Bench) {}

  requestThenGranted(kind: CallKind): Action {
    return this.bench.procedure('Floor Request, Floor Granted', '5.3A.11', async (ue) => {
      await this.request(ue, kind);
      await this.send(ue, { type: 'floorGranted', kind, ackRequested: true });
      await ue.shows({ check: 'floorGranted' });
    });
  }

  requestThenQueued(kind: CallKind): Action {
    return this.bench.procedure('Floor Request, Floor Queue Position Info', '5.3A.12', async (ue) => {
      await this.request(ue, kind);
      await this.send(ue, { type: 'floorQueuePositionInfo', kind });
    });
  }

  queuePosition(kind: CallKind): Action {
    return this.bench.procedure('Floor Queue Position Request and Info', '5.3A.13', async (ue) => {
      await ue.sends(mediaControl('floorQueuePositionRequest', floorQueuePositionRequest));
      await this.send(ue, { type: 'floorQueuePositionInfo', kind });
    });
  }

  requestThenDenied(kind: CallKind, cause: 'otherClient' | 'otherReason' = 'otherClient'): Action {
    return this.bench.procedure('Floor Request, Floor Deny', '5.3A.14', async (ue) => {
      await this.request(ue, kind);
      await this.send(ue, { type: 'floorDeny', kind, cause });
      await ue.shows({ check: 'floorDenied' });
    });
  }

  releaseThenIdle(kind: CallKind): Action {
    return this.bench.procedure('Floor Release, Floor Idle', '5.3A.15', async (ue) => {
      await this.release(ue, kind);
      await this.send(ue, { type: 'floorIdle', kind });
    });
  }

  releaseThenTaken(kind: CallKind): Action {
    return this.bench.procedure('Floor Release, Floor Taken', '5.3A.16', async (ue) => {
      await this.release(ue, kind);
      await this.send(ue, { type: 'floorTaken', kind });
    });
  }

  granted(kind: CallKind, options: Acknowledged = {}): Action {
    return this.networkSends('Floor Granted', { type: 'floorGranted', kind, ...options });
  }

  taken(kind: CallKind, options: Acknowledged & { readonly mayRequest?: boolean } = {}): Action {
    return this.networkSends('Floor Taken', { type: 'floorTaken', kind, ...options });
  }

  idle(kind: CallKind): Action {
    return this.networkSends('Floor Idle', { type: 'floorIdle', kind });
  }

  /** A row of the step table that has no message. */
  preemptionDecided(): Action {
    return this.bench.procedure('The network decides to pre-empt the talker', FLOOR_MESSAGES, () =>
      Promise.resolve(),
    );
  }

  revoked(kind: CallKind): Action {
    return this.networkSends('Floor Revoke', { type: 'floorRevoke', kind });
  }

  takenByBothUsers(): Action {
    return this.networkSends('Floor Taken for users A and B', { type: 'floorTakenMultiTalker' });
  }

  releasedByOtherTalker(): Action {
    return this.networkSends('Floor Release Multi Talker for user B', { type: 'floorReleaseMultiTalker' });
  }

  notRequested(): Action {
    return this.bench.procedure('The UE sends nothing for 5 s', 'TS 24.380 8.2.3.7', (ue) =>
      ue.staysSilent(SILENCE_MS),
    );
  }

  private networkSends(title: string, command: MediaControlCommand): Action {
    return this.bench.procedure(`${title} to the UE`, FLOOR_MESSAGES, (ue) => this.send(ue, command));
  }

  /** When an acknowledgement is requested, it must be the UE's next message. */
  private async send(ue: Ue, command: MediaControlCommand): Promise<void> {
    await this.bench.network.request(mediaRelay.send, command);
    if ('ackRequested' in command && command.ackRequested) {
      await ue.sends(mediaControl('floorAck', (context) => floorAck(context, command.type)));
    }
  }

  private async request(ue: Ue, kind: CallKind): Promise<void> {
    await ue.sends(mediaControl('floorRequest', (context) => floorRequest(context, kind)));
  }

  /** Whether to ask for an acknowledgement is the UE's choice. */
  private async release(ue: Ue, kind: CallKind): Promise<void> {
    const { message } = await ue.sends(
      mediaControl('floorRelease', (context) => floorRelease(context, kind)),
    );
    if (message.ackRequested) await this.send(ue, { type: 'floorAck', acknowledged: 'floorRelease' });
  }
}
