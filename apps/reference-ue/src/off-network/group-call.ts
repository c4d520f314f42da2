import type { CallType, MonpMessage } from '@mcx/monp';
import type { CallPriority } from '@mcx/upper-tester';
import { fail } from '../runtime/failure';
import { type CallControl, priorityOf } from './call-control';
import { OffNetworkFloor } from './floor';
import { groupDescription, mediaOf } from './session-description';
import { newCallId, type Station, utcSeconds } from './station';
import { Timers } from './timers';

type Announcement = MonpMessage<'groupCallAnnouncement'>;
type TypeChange = Pick<Announcement, 'callType' | 'lastChangeTime' | 'lastChanger'>;

/** S1 to S7 of TS 24.379 10.2.2.3. S4 and S5 differ only in the stored confirm mode. */
type State =
  | { readonly name: 'idle' | 'probing' | 'abandoned'; readonly call?: undefined }
  | { readonly name: 'inCall' | 'pending' | 'ignoring'; call: Announcement };

const rank = (type: CallType): number => ['basic', 'imminentPeril', 'emergency'].indexOf(type);
const typeOf = (priority: CallPriority): CallType => (priority === 'normal' ? 'basic' : priority);

/** 10.2.2.4.6.1. */
const prevails = (other: Announcement, own: Announcement): boolean =>
  (rank(other.callType) - rank(own.callType) ||
    own.callStartTime - other.callStartTime ||
    own.callId - other.callId) > 0;

/** Basic call control and call type control of one group (TS 24.379 10.2.2, 10.2.3). */
export class GroupCall implements CallControl {
  floor?: OffNetworkFloor;
  private state: State = { name: 'idle' };
  private probed = false;
  private readonly timers: Timers;

  constructor(private readonly station: Station) {
    this.timers = new Timers(station);
  }

  get engaged(): boolean {
    return ['probing', 'inCall', 'pending'].includes(this.state.name);
  }

  get ringing(): boolean {
    return this.state.name === 'pending';
  }

  /** 10.2.2.4.2.1, 10.2.2.4.5.3 and 10.2.2.4.5.6. */
  start(priority: CallPriority): void {
    if (this.state.name === 'ignoring') return this.join(this.state.call, false);
    const { user, group: groupId, timers } = this.station.settings;
    const change = this.ownChange(this.station.inEmergency ? 'emergency' : priority);
    this.enter({ name: 'probing' });
    this.timers.every('TFG3', () => this.station.send({ type: 'groupCallProbe', groupId }));
    this.timers.start('TFG1', () => {
      if (this.state.name === 'abandoned') return this.enter({ name: 'idle' });
      const call: Announcement = {
        type: 'groupCallAnnouncement',
        ...change,
        groupId,
        originator: user,
        callId: newCallId(),
        refreshInterval: timers.refreshInterval,
        callStartTime: utcSeconds(),
        sdp: groupDescription(this.station),
      };
      this.station.send({ ...call, confirmMode: true });
      this.join(call, true);
    });
  }

  /** 10.2.2.4.3.3 to 10.2.2.4.3.5. */
  answer(): void {
    const { call } = this.state;
    if (!call) return;
    this.join(call, false);
    const { callId, callType, groupId, confirmMode } = call;
    if (confirmMode)
      this.station.send({
        type: 'groupCallAccept',
        callId,
        callType,
        groupId,
        sender: this.station.settings.user,
      });
  }

  /** 10.2.2.4.3.7, 10.2.2.4.5.1 and 10.2.2.4.5.5. */
  hangUp(): void {
    if (this.state.call) return this.ignore(this.state.call);
    this.timers.stop('TFG3');
    this.state = { name: 'abandoned' };
  }

  /** 10.2.3.4.7.1, 10.2.3.4.8.1 and 10.2.3.4.8.4. */
  changePriority(priority: CallPriority): void {
    if (this.state.name !== 'inCall') fail('the group call is not established');
    const from = this.state.call.callType;
    const change = this.ownChange(priority);
    if (priority === 'normal' ? from === 'basic' : rank(change.callType) <= rank(from))
      fail(`the call type is ${from}`);
    const call = this.changeType(this.state, change);
    if (priority !== 'normal') return this.announce(call, false);
    const type = from === 'emergency' ? 'groupCallEmergencyEnd' : 'groupCallImminentPerilEnd';
    const [timer, counter] =
      from === 'emergency' ? (['TFG11', 'CFG11'] as const) : (['TFG12', 'CFG12'] as const);
    this.timers.repeat(timer, counter, () => this.station.send({ ...call, type }));
  }

  receive(message: MonpMessage): void {
    const { state } = this;
    if (message.type === 'groupCallAnnouncement') return this.takeAnnouncement(message);
    if (state.name !== 'inCall') return;
    if (message.type === 'groupCallProbe' && !this.probed) {
      this.probed = true;
      this.timers.startWith('TFG2', (Math.random() * 1000) / 12, () => this.refresh());
    }
    const ends = { emergency: 'groupCallEmergencyEnd', imminentPeril: 'groupCallImminentPerilEnd' } as const;
    const priority = priorityOf(state.call.callType);
    if (priority !== 'normal' && 'lastChanger' in message && message.type === ends[priority])
      this.changeType(state, { ...message, callType: 'basic' });
  }

  private takeAnnouncement(call: Announcement): void {
    const { state } = this;
    if (rank(call.callType) < 0 || !mediaOf(call.sdp) || state.name === 'pending') return;
    if (state.name === 'probing') return this.join(call, false);
    if (state.name === 'inCall') return this.compare(state, call);
    if (state.name !== 'idle') return this.ignore(call);
    this.enter({ name: 'pending', call });
    if (!this.station.settings.acknowledgement) return this.answer();
    this.timers.start('TFG4', () => this.ignore(call));
    this.station.device.display.show({ check: 'incomingCall' });
  }

  /** 10.2.2.4.6.1, 10.2.2.4.4.2 and 10.2.3.4.7.2. */
  private compare(state: { call: Announcement }, other: Announcement): void {
    const own = state.call;
    if (other.callId !== own.callId || other.originator !== own.originator) {
      if (prevails(other, own)) this.join(other, false);
      return;
    }
    const later = other.lastChangeTime > own.lastChangeTime;
    const sameUser = other.lastChanger === own.lastChanger;
    const sameType = other.callType === own.callType;
    const outranked = other.callType === 'imminentPeril' && own.callType === 'emergency';
    if (sameUser || sameType ? later : !outranked) this.changeType(state, other);
    else if (
      sameUser &&
      sameType &&
      other.lastChangeTime === own.lastChangeTime &&
      (other.probeResponse || !this.probed)
    )
      this.awaitRefresh(own);
  }

  private changeType(
    state: { call: Announcement },
    { callType, lastChangeTime, lastChanger }: TypeChange,
  ): Announcement {
    const changed = callType !== state.call.callType;
    state.call = { ...state.call, callType, lastChangeTime, lastChanger };
    if (!changed) return state.call;
    this.timers.stop('TFG11', 'TFG12', 'TFG13', 'TFG14');
    this.limitPriority(state);
    this.station.device.display.show({ check: 'callPriorityChanged', priority: priorityOf(callType) });
    return state.call;
  }

  /** 10.2.3.4.8.8 and 10.2.3.4.8.9. */
  private limitPriority(state: { call: Announcement }): void {
    const { callType, lastChangeTime, originator } = state.call;
    if (callType === 'basic') return;
    const lapse = (): unknown =>
      this.changeType(state, { ...this.ownChange('normal'), lastChanger: originator });
    this.startSince(callType === 'emergency' ? 'TFG13' : 'TFG14', lastChangeTime, lapse);
  }

  private join(call: Announcement, originating: boolean): void {
    const media = mediaOf(call.sdp) ?? fail('the call has no usable media');
    const state = { name: 'inCall' as const, call };
    this.enter(state);
    this.floor = new OffNetworkFloor(this.station, media, () => state.call.callType, originating);
    this.startSince('TFG6', call.callStartTime, () => this.ignore(state.call));
    this.limitPriority(state);
    this.awaitRefresh(call);
    this.station.device.display.show({
      check: 'callEstablished',
      priority: priorityOf(call.callType),
      broadcast: false,
    });
  }

  /** 10.2.2.4.1.1.1. */
  private awaitRefresh({ refreshInterval }: Announcement): void {
    this.probed = false;
    this.timers.startWith('TFG2', (refreshInterval * 2 * (1 + Math.random())) / 3, () => this.refresh());
  }

  /** 10.2.2.4.4.1. */
  private refresh(): void {
    const { call } = this.state;
    if (!call) return;
    this.announce(call, this.probed);
    this.awaitRefresh(call);
  }

  private announce(
    { confirmMode, probeResponse, unknownElements, ...call }: Announcement,
    probed: boolean,
  ): void {
    this.station.send({ ...call, ...(probed && { probeResponse: true }) });
  }

  private ignore(call: Announcement): void {
    if (this.state.name === 'inCall') this.station.device.display.show({ check: 'callReleased' });
    this.enter({ name: 'ignoring', call });
    this.timers.start('TFG5', () => this.enter({ name: 'idle' }));
  }

  private enter(state: State): void {
    this.timers.stopAll();
    this.floor?.stop();
    this.floor = undefined;
    this.state = state;
  }

  private startSince(name: 'TFG6' | 'TFG13' | 'TFG14', since: number, expire: () => void): void {
    this.timers.startWith(
      name,
      this.station.settings.timers[name] - Math.max(0, utcSeconds() - since) * 1000,
      expire,
    );
  }

  private ownChange(priority: CallPriority): TypeChange {
    return {
      callType: typeOf(priority),
      lastChangeTime: utcSeconds(),
      lastChanger: this.station.settings.user,
    };
  }
}
