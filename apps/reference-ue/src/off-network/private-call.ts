import type { CallType, Elements, MonpMessage, RejectReason } from '@mcx/monp';
import type { CallPriority } from '@mcx/upper-tester';
import { fail } from '../runtime/failure';
import { type CallControl, priorityOf } from './call-control';
import { OffNetworkFloor } from './floor';
import { type Media, mediaOf, privateDescription } from './session-description';
import { newCallId, type Station } from './station';
import { Timers } from './timers';

type Parties = Pick<Elements, 'callId' | 'caller' | 'callee'>;
type Request = MonpMessage<'privateCallSetupRequest'>;

/** Call control and call type control of a private call (TS 24.379 11.2.2, 11.2.3), without end-to-end security. */
export class PrivateCall implements CallControl {
  floor?: OffNetworkFloor;
  /** P0 and P1 are `idle`, without and with a call identifier. P5 is `ringing`, then `accepted`. */
  private state: 'idle' | 'calling' | 'releasing' | 'inCall' | 'ringing' | 'accepted' = 'idle';
  private parties: Parties = { callId: -1, caller: '', callee: '' };
  private callType: CallType = 'private';
  private media?: Media;
  private readonly timers: Timers;

  constructor(private readonly station: Station) {
    this.timers = new Timers(station);
  }

  get engaged(): boolean {
    return this.state !== 'idle' && this.state !== 'releasing';
  }

  get ringing(): boolean {
    return this.state === 'ringing';
  }

  /** 11.2.2.4.2.1 to 11.2.2.4.2.6. */
  start(callee: string, priority: CallPriority, commencement: Request['commencement']): void {
    this.enter('calling');
    this.parties = { callId: newCallId(), caller: this.station.settings.user, callee };
    this.callType = priority === 'emergency' || this.station.inEmergency ? 'emergencyPrivate' : 'private';
    this.request(commencement, () =>
      commencement === 'manual' ? this.timers.start('TFP9', () => this.end()) : this.end(),
    );
  }

  /** 11.2.2.4.3.2, 11.2.2.4.3.3 and 11.2.2.4.4.3. */
  answer(): void {
    this.enter('accepted');
    const accept = this.acceptance();
    this.timers.repeat(
      'TFP4',
      'CFP4',
      () => this.station.send(accept),
      () => this.end(),
    );
  }

  /** 11.2.2.4.4.7, 11.2.2.4.2.9 and 11.2.2.4.5.1 to 11.2.2.4.5.3. */
  hangUp(): void {
    if (this.ringing) return this.reject('reject');
    this.enter('releasing');
    this.timers.repeat(
      'TFP3',
      'CFP3',
      () => this.station.send({ type: 'privateCallRelease', ...this.parties }),
      () => this.end(),
    );
  }

  /** 11.2.3.4.5.1 and 11.2.3.4.6.1. Without an answer the call ends (11.2.2.4.5.8, 11.2.2.4.5.9). */
  changePriority(priority: CallPriority): void {
    if (this.state !== 'inCall') fail('the private call is not established');
    if (priority === 'imminentPeril' || priority === priorityOf(this.callType))
      fail(`the call type is ${this.callType}`);
    if (priority === 'normal') {
      this.setType('private');
      const cancel = (): void => this.station.send({ type: 'privateCallEmergencyCancel', ...this.parties });
      return this.timers.repeat('TFP6', 'CFP6', cancel, () => this.end());
    }
    const { callId, caller, callee } = this.parties;
    const { user } = this.station.settings;
    this.parties = { callId, caller: user, callee: caller === user ? callee : caller };
    this.setType('emergencyPrivate');
    this.request('automatic', () => this.end());
  }

  receive(message: MonpMessage): void {
    if (!('callee' in message)) return;
    const { callId, caller, callee } = message;
    const known = callId === this.parties.callId;
    if (message.type === 'privateCallSetupRequest')
      return known ? this.takeUpgrade(message) : this.takeRequest(message);
    if (!known) return;
    const { state } = this;
    switch (message.type) {
      case 'privateCallAccept':
        if (state !== 'calling' && state !== 'inCall') return;
        this.station.send({ type: 'privateCallAcceptAck', ...this.parties });
        this.timers.stop('TFP1');
        this.media = mediaOf(message.sdp);
        return state === 'calling' ? this.establish(true) : undefined;
      case 'privateCallAcceptAck':
        return this.hearSpeech();
      case 'privateCallReject':
        if (state === 'calling') return this.end();
        return state === 'inCall' ? this.setType('private') : undefined;
      case 'privateCallRelease':
        if (state === 'calling' || state === 'releasing') return;
        this.station.send({ type: 'privateCallReleaseAck', ...this.parties });
        return state === 'idle' ? undefined : this.end();
      case 'privateCallReleaseAck':
        return state === 'releasing' ? this.end() : undefined;
      case 'privateCallEmergencyCancel':
        if (state !== 'inCall') return;
        this.station.send({ type: 'privateCallEmergencyCancelAck', callId, caller, callee });
        return this.setType('private');
      case 'privateCallEmergencyCancelAck':
        return this.timers.stop('TFP6');
    }
  }

  /** The caller's speech stands for a PRIVATE CALL ACCEPT ACK that was lost (11.2.2.4.3.4). */
  hearSpeech(): void {
    if (this.state === 'accepted') this.establish(false);
  }

  /** 11.2.2.4.3.1, 11.2.2.4.3.2, 11.2.2.4.4.1 and 11.2.2.4.4.2. */
  private takeRequest({ callId, caller, callee, callType, commencement, sdp }: Request): void {
    if (this.state !== 'idle' || callee !== this.station.settings.user) return;
    this.parties = { callId, caller, callee };
    this.callType = callType;
    this.media = mediaOf(sdp);
    if (!this.media) return this.reject('mediaFailure');
    if (commencement === 'automatic') return this.answer();
    this.enter('ringing');
    this.station.send({ type: 'privateCallRinging', ...this.parties });
    this.timers.start('TFP2', () => this.reject('failed'));
    this.station.device.display.show({ check: 'incomingCall' });
  }

  /** 11.2.3.4.5.6. */
  private takeUpgrade({ callId, caller, callee, callType, sdp }: Request): void {
    if (this.state !== 'inCall' || callType !== 'emergencyPrivate') return;
    if (!mediaOf(sdp))
      return this.station.send({ type: 'privateCallReject', callId, caller, callee, reason: 'mediaFailure' });
    this.parties = { callId, caller, callee };
    this.station.send(this.acceptance());
    this.setType(callType);
  }

  private request(commencement: Request['commencement'], giveUp: () => void): void {
    const details = { commencement, callType: this.callType, sdp: privateDescription(this.station) };
    const request: Request = { type: 'privateCallSetupRequest', ...this.parties, ...details };
    this.timers.repeat('TFP1', 'CFP1', () => this.station.send(request), giveUp);
  }

  private acceptance(): MonpMessage {
    return {
      type: 'privateCallAccept',
      ...this.parties,
      sdp: privateDescription(this.station, this.media?.payloadType),
    };
  }

  private establish(originating: boolean): void {
    if (!this.media) return this.hangUp();
    this.enter('inCall');
    this.floor = new OffNetworkFloor(this.station, this.media, () => this.callType, originating);
    this.timers.start('TFP5', () => this.end());
    this.limitEmergency();
    this.station.device.display.show({
      check: 'callEstablished',
      priority: priorityOf(this.callType),
      broadcast: false,
    });
  }

  private setType(callType: CallType): void {
    if (callType === this.callType) return;
    this.callType = callType;
    this.timers.stop('TFP1', 'TFP6', 'TFP8');
    this.limitEmergency();
    this.station.device.display.show({ check: 'callPriorityChanged', priority: priorityOf(callType) });
  }

  /** 11.2.3.4.6A. */
  private limitEmergency(): void {
    if (this.callType === 'emergencyPrivate') this.timers.start('TFP8', () => this.setType('private'));
  }

  private reject(reason: RejectReason): void {
    this.station.send({ type: 'privateCallReject', ...this.parties, reason });
    this.end();
  }

  private end(): void {
    this.enter('idle');
    this.timers.start('TFP7', () => (this.parties = { ...this.parties, callId: -1 }));
    this.station.device.display.show({ check: 'callReleased' });
  }

  private enter(state: PrivateCall['state']): void {
    this.timers.stopAll();
    this.floor?.stop();
    this.floor = undefined;
    this.state = state;
  }
}
