import { decodeRtcpDatagram } from '@mcx/media-control';
import { decodeMonp } from '@mcx/monp';
import { decodeRtp } from '@mcx/srtp';
import type { OffNetworkSettings, UserAction } from '@mcx/upper-tester';
import type { Device } from '../device';
import { fail } from '../runtime/failure';
import { BroadcastCall } from './broadcast-call';
import type { CallControl } from './call-control';
import { EmergencyAlert } from './emergency-alert';
import type { OffNetworkFloor } from './floor';
import { GroupCall } from './group-call';
import { type Channel, openPort } from './ports';
import { PrivateCall } from './private-call';
import { Station } from './station';

/** The MCPTT client out of coverage, with one group. Its user is in one call at a time. */
export class OffNetworkClient {
  private readonly group: GroupCall;
  private readonly broadcast: BroadcastCall;
  private readonly privateCall: PrivateCall;
  private readonly alert: EmergencyAlert;
  private readonly calls: readonly CallControl[];

  private constructor(private readonly station: Station) {
    this.group = new GroupCall(station);
    this.broadcast = new BroadcastCall(station);
    this.privateCall = new PrivateCall(station);
    this.alert = new EmergencyAlert(station);
    this.calls = [this.privateCall, this.broadcast, this.group];
  }

  static async start(device: Device, settings: OffNetworkSettings): Promise<OffNetworkClient> {
    const started: { client?: OffNetworkClient } = {};
    const open = (channel: Channel) =>
      openPort(device, settings, channel, (bytes) => started.client?.receive(channel, bytes));
    const ports = { speech: await open('speech'), floor: await open('floor'), monp: await open('monp') };
    return (started.client = new OffNetworkClient(new Station(device, settings, ports)));
  }

  perform(action: UserAction): void {
    if ('group' in action && action.group !== this.station.settings.group)
      fail(`it is not in group ${action.group}`);
    const call = this.calls.find(({ engaged }) => engaged);
    switch (action.action) {
      case 'startGroupCall':
        if (call) fail('it is in a call');
        return action.broadcast ? this.broadcast.start() : this.group.start(action.priority);
      case 'startPrivateCall':
        if (call) fail('it is in a call');
        return this.privateCall.start(
          action.user,
          action.priority,
          action.commencement === 'manual' ? 'manual' : 'automatic',
        );
      case 'answerCall':
      case 'declineCall': {
        const ringing = this.calls.find((each) => each.ringing) ?? fail('no call is ringing');
        return action.action === 'answerCall' ? ringing.answer() : ringing.hangUp();
      }
      case 'hangUp':
        return (call ?? fail('there is no call')).hangUp();
      case 'upgradeCall':
      case 'downgradeCall':
        if (!call?.changePriority) fail('there is no call whose priority can change');
        return call.changePriority(action.action === 'upgradeCall' ? action.priority : 'normal');
      case 'pressPtt':
        return (this.floor ?? fail('there is no call')).press();
      case 'releasePtt':
        return this.floor?.release();
      case 'raiseAlert':
        return this.alert.start();
      case 'cancelAlert':
        return this.alert.cancel();
      default:
        fail('it is off-network');
    }
  }

  private get floor(): OffNetworkFloor | undefined {
    return this.calls.find(({ floor }) => floor)?.floor;
  }

  private receive(channel: Channel, bytes: Buffer): void {
    this.station.expireOverdue();
    if (channel === 'floor') {
      for (const message of decodeRtcpDatagram(bytes).messages) this.floor?.receive(message);
    } else if (channel === 'speech') {
      const { ssrc } = decodeRtp(bytes);
      this.privateCall.hearSpeech();
      this.floor?.hear(ssrc);
    } else {
      const message = decodeMonp(bytes);
      if ('groupId' in message && message.groupId !== this.station.settings.group) return;
      for (const machine of [...this.calls, this.alert]) machine.receive(message);
    }
  }
}
