import type { MonpMessage } from '@mcx/monp';
import { fail } from '../runtime/failure';
import type { CallControl } from './call-control';
import { OffNetworkFloor } from './floor';
import { groupDescription, mediaOf } from './session-description';
import { newCallId, type Station } from './station';
import { Timers } from './timers';

type Broadcast = MonpMessage<'groupCallBroadcast'>;

/** Broadcast group call control (TS 24.379 10.3.2). */
export class BroadcastCall implements CallControl {
  floor?: OffNetworkFloor;
  /** B1 to B4, with B2 split by the UE's role. */
  private state: 'idle' | 'sending' | 'receiving' | 'pending' | 'ignoring' = 'idle';
  private call?: Broadcast;
  private readonly timers: Timers;

  constructor(private readonly station: Station) {
    this.timers = new Timers(station);
  }

  get engaged(): boolean {
    return this.state !== 'idle' && this.state !== 'ignoring';
  }

  get ringing(): boolean {
    return this.state === 'pending';
  }

  /** 10.3.2.4.1 and 10.3.2.4.9. */
  start(): void {
    const { user: originator, group: groupId } = this.station.settings;
    const sdp = groupDescription(this.station);
    const call: Broadcast = {
      type: 'groupCallBroadcast',
      callId: newCallId(),
      callType: 'broadcast',
      originator,
      groupId,
      sdp,
    };
    this.call = call;
    this.establish('sending');
    this.timers.every('TFB2', () => this.station.send(call));
  }

  /** 10.3.2.4.3. */
  answer(): void {
    this.establish('receiving');
  }

  /** 10.3.2.4.4, 10.3.2.4.6 and 10.3.2.4.7. */
  hangUp(): void {
    if (this.state === 'sending') return this.end();
    this.enter('ignoring');
  }

  receive(message: MonpMessage): void {
    if (this.state === 'sending') return;
    if (message.type === 'groupCallBroadcastEnd' && message.callId === this.call?.callId) return this.end();
    if (message.type !== 'groupCallBroadcast') return;
    if (message.callId === this.call?.callId) {
      if (!this.ringing) this.timers.start('TFB1', () => this.end());
    } else if (!this.engaged && mediaOf(message.sdp)) {
      this.call = message;
      if (!this.station.settings.acknowledgement) return this.answer();
      this.enter('pending');
      this.station.device.display.show({ check: 'incomingCall' });
    }
  }

  private establish(state: 'sending' | 'receiving'): void {
    const media = mediaOf(this.call?.sdp ?? '') ?? fail('the call has no usable media');
    this.enter(state);
    this.floor = new OffNetworkFloor(this.station, media, () => 'broadcast', state === 'sending');
    this.station.device.display.show({ check: 'callEstablished', priority: 'normal', broadcast: true });
  }

  /** 10.3.2.4.8 and 10.3.2.4.11. */
  private end(): void {
    if (this.call && this.state === 'sending')
      this.station.send({ ...this.call, type: 'groupCallBroadcastEnd' });
    this.call = undefined;
    this.enter('idle');
  }

  private enter(state: BroadcastCall['state']): void {
    if (this.floor) this.station.device.display.show({ check: 'callReleased' });
    this.floor?.stop();
    this.floor = undefined;
    this.timers.stopAll();
    this.state = state;
    if (state === 'pending') this.timers.start('TFB3', () => this.enter('ignoring'));
    else if (state !== 'idle') this.timers.start('TFB1', () => this.end());
  }
}
