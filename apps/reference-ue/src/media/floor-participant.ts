import {
  FloorIndicator,
  LocationType,
  type MediaControlFields,
  type MediaControlMessage,
  messageInfo,
  type OutgoingMediaControl,
  Source,
} from '@mcx/media-control';
import type { UserCheck } from '@mcx/upper-tester';

export type FloorState = 'noPermission' | 'pendingRequest' | 'hasPermission' | 'pendingRelease' | 'queued';

/** In milliseconds. */
export interface FloorTimers {
  readonly t100: number;
  readonly t101: number;
  readonly t104: number;
}

export type FloorMessage = Pick<MediaControlMessage, 'type' | 'ackRequested' | 'fields'>;

export interface FloorEnvironment {
  readonly userId: string;
  readonly timers: FloorTimers;
  /** The Floor Indicator of the call as it now is. */
  indicator(): number;
  /** Returns the way to send the message again. */
  send(message: OutgoingMediaControl): () => void;
  show(indication: UserCheck): void;
  /** `ssrc` is the one that the server last assigned for speech. */
  onState(state: FloorState, ssrc: number | undefined): void;
  /** Returns the way to stop the timer. */
  after(ms: number, expire: () => void): () => void;
}

/** The default limit of counters C100, C101 and C104. */
const MAX_TRANSMISSIONS = 3;

/** The floor participant of TS 24.380 6.2.4, without dual floor control. */
export class FloorParticipant {
  private current: FloorState = 'noPermission';
  private mayRequest = true;
  /** PTT was pressed again before the server had answered the release. */
  private pressDeferred = false;
  private ssrc?: number;
  private stopTimer?: () => void;

  constructor(private readonly environment: FloorEnvironment) {}

  get state(): FloorState {
    return this.current;
  }

  press(): void {
    if (this.current === 'pendingRelease') this.pressDeferred = true;
    if (this.current !== 'noPermission' || !this.mayRequest) return;
    this.enter('pendingRequest');
    this.awaitRequestOutcome(this.sendRequest());
  }

  release(): void {
    this.pressDeferred = false;
    if (this.current === 'noPermission' || this.current === 'pendingRelease') return;
    this.enter('pendingRelease');
    const fields = { floorIndicator: this.environment.indicator() };
    const resend = this.environment.send({ type: 'floorRelease', fields });
    this.repeat(this.environment.timers.t100, resend, () => this.enter('noPermission'));
  }

  requestQueuePosition(): void {
    if (this.current !== 'queued') return;
    const resend = this.environment.send({ type: 'floorQueuePositionRequest', fields: {} });
    this.repeat(this.environment.timers.t104, resend, () => this.release());
  }

  /** SIP has asked for the floor, so a grant may come even before the SDP answer. */
  expectGrant(): void {
    if (this.current !== 'hasPermission') this.enter('pendingRequest');
  }

  /** What SIP has answered to the implicit request (6.2.4.2.2). */
  settleImplicitRequest(outcome: 'granted' | 'accepted' | 'refused', ssrc?: number): void {
    if (this.current !== 'pendingRequest') return;
    this.ssrc = ssrc ?? this.ssrc;
    if (outcome === 'granted') return this.grant();
    if (outcome === 'refused') return this.enter('noPermission');
    let resend: (() => void) | undefined;
    this.awaitRequestOutcome(() => (resend ? resend() : (resend = this.sendRequest())));
  }

  receive({ type, ackRequested, fields }: FloorMessage): void {
    if (type === 'unknown') return;
    if (ackRequested) {
      const ack = { source: Source.FloorParticipant, messageType: messageInfo[type].subtype };
      this.environment.send({ type: 'floorAck', fields: ack });
    }
    if (type === 'floorGranted') this.onGranted(fields);
    else if (type === 'floorTaken') this.onTaken(fields);
    else if (type === 'floorDeny') this.onDeny();
    else if (type === 'floorIdle') this.onIdle();
    else if (type === 'floorRevoke') this.onRevoke();
    else if (type === 'floorQueuePositionInfo') this.onQueuePosition();
    else if (type === 'floorReleaseMultiTalker') this.onTalkerReleased(fields);
  }

  /** A queued user still holds PTT, which accepts the grant at once (6.2.4.9.12), so T132 never runs. */
  private onGranted({ ssrc }: MediaControlFields): void {
    if (!this.isIn('pendingRequest', 'queued', 'hasPermission')) return;
    this.ssrc = ssrc ?? this.ssrc;
    this.grant();
  }

  private onTaken({ permissionToRequest, floorIndicator = 0 }: MediaControlFields): void {
    this.mayRequest = permissionToRequest !== 0;
    if (floorIndicator & FloorIndicator.MultiTalker) this.environment.show({ check: 'multiTalker' });
    if (this.isIn('pendingRequest', 'pendingRelease')) this.enter('noPermission');
  }

  private onDeny(): void {
    if (!this.isIn('pendingRequest', 'queued')) return;
    this.environment.show({ check: 'floorDenied' });
    this.enter('noPermission');
  }

  private onIdle(): void {
    this.mayRequest = true;
    if (this.isIn('pendingRelease', 'queued')) this.enter('noPermission');
  }

  private onRevoke(): void {
    if (this.current !== 'hasPermission') return;
    this.environment.show({ check: 'floorRevoked' });
    this.release();
  }

  private onQueuePosition(): void {
    if (!this.isIn('pendingRequest', 'queued')) return;
    if (this.current === 'pendingRequest') this.environment.show({ check: 'floorQueued' });
    this.environment.show({ check: 'queuePosition' });
    this.enter('queued');
  }

  private onTalkerReleased({ userId }: MediaControlFields): void {
    if (userId === undefined) return;
    this.environment.show({ check: 'talkerReleased', user: userId });
    if (this.current === 'pendingRelease' && userId === this.environment.userId) this.enter('noPermission');
  }

  private grant(): void {
    this.environment.show({ check: 'floorGranted' });
    this.enter('hasPermission');
  }

  private sendRequest(): () => void {
    const fields = {
      floorIndicator: this.environment.indicator(),
      location: { type: LocationType.NotProvided },
    };
    return this.environment.send({ type: 'floorRequest', fields });
  }

  private awaitRequestOutcome(resend: () => void): void {
    this.repeat(this.environment.timers.t101, resend, () => this.enter('noPermission'));
  }

  private repeat(interval: number, resend: () => void, giveUp: () => void, count = 1): void {
    this.stopTimer?.();
    this.stopTimer = this.environment.after(interval, () => {
      if (count === MAX_TRANSMISSIONS) return giveUp();
      resend();
      this.repeat(interval, resend, giveUp, count + 1);
    });
  }

  private isIn(...states: FloorState[]): boolean {
    return states.includes(this.current);
  }

  private enter(state: FloorState): void {
    const pressed = this.pressDeferred && state === 'noPermission';
    this.pressDeferred = false;
    this.stopTimer?.();
    this.current = state;
    this.environment.onState(state, this.ssrc);
    if (pressed) this.press();
  }
}
