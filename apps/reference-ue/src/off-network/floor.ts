import { randomInt } from 'node:crypto';
import {
  DenyCause,
  type FloorFields,
  FloorIndicator,
  type FloorMessageType,
  type MediaControlMessage,
} from '@mcx/media-control';
import type { CallType } from '@mcx/monp';
import { encodeRtp } from '@mcx/srtp';
import { FRAME_MS, newFrame } from '../media/speech-source';
import type { Media } from './session-description';
import type { Station } from './station';
import { Timers } from './timers';

type State = 'silence' | 'noPermission' | 'hasPermission' | 'pendingRequest' | 'pendingGranted';

const indicators: Partial<Record<CallType, number>> = {
  broadcast: FloorIndicator.Broadcast,
  emergency: FloorIndicator.Emergency,
  emergencyPrivate: FloorIndicator.Emergency,
  imminentPeril: FloorIndicator.ImminentPeril,
};

const urgency = (indicator = 0): number =>
  indicator & FloorIndicator.Emergency ? 2 : indicator & FloorIndicator.ImminentPeril ? 1 : 0;

const OWN_PRIORITY = 0;
const SAMPLES_PER_MS = 16;

/** The floor participant of TS 24.380 7.2.3, in a session without queueing. */
export class OffNetworkFloor {
  private state: State = 'silence';
  /** The SSRC of the other UE that has the floor, or is about to take it. */
  private arbitrator?: number;
  private readonly timers: Timers;
  private sequenceNumber = randomInt(2 ** 15);
  private stopSpeech?: () => void;

  constructor(
    private readonly station: Station,
    private readonly media: Media,
    private readonly callType: () => CallType,
    private readonly originating: boolean,
  ) {
    this.timers = new Timers(station);
    if (originating) {
      this.send('floorGranted', { floorPriority: OWN_PRIORITY, ssrc: station.ssrc });
      this.talk();
    } else if (this.isPrivate || callType() === 'broadcast') {
      this.listen(undefined);
    }
  }

  press(): void {
    if (this.callType() === 'broadcast' && !this.originating)
      return this.station.device.display.show({ check: 'floorDenied' });
    if (this.state === 'silence' || this.state === 'noPermission') this.request();
  }

  release(): void {
    if (this.state !== 'hasPermission' && this.state !== 'pendingRequest') return;
    this.send('floorRelease');
    this.enter('silence');
  }

  receive({ type, ssrc, fields }: MediaControlMessage): void {
    const forMe = fields.userId === this.station.settings.user;
    const fromArbitrator = (this.arbitrator ?? ssrc) === ssrc;
    const listening = this.state === 'silence' || this.state === 'noPermission';
    if (type === 'floorRequest') return this.arbitrate(ssrc, fields);
    if (type === 'floorRelease' && this.state === 'noPermission' && fromArbitrator)
      return this.enter('silence');
    if (type === 'floorTaken' || (type === 'floorGranted' && !forMe && fromArbitrator)) {
      if (listening) this.listen(fields.ssrc ?? ssrc);
      else if (this.state === 'pendingRequest') this.request(fields.ssrc ?? ssrc);
    } else if (this.state === 'pendingRequest' && forMe && fromArbitrator) {
      if (type === 'floorGranted') this.talk();
      if (type !== 'floorDeny') return;
      this.listen(ssrc);
      this.station.device.display.show({ check: 'floorDenied' });
    }
  }

  hear(ssrc: number): void {
    const expected = (this.arbitrator ?? ssrc) === ssrc;
    if (expected && this.state !== 'hasPermission' && this.state !== 'pendingRequest') this.listen(ssrc);
  }

  /** 7.2.3.9.2. */
  stop(): void {
    this.enter('silence');
  }

  private get isPrivate(): boolean {
    return this.callType() === 'private' || this.callType() === 'emergencyPrivate';
  }

  /** 7.2.3.3.5, 7.2.3.5.4, 7.2.3.5.7 and 7.2.3.7.10, with the priorities of 7.2.1.2. */
  private arbitrate(ssrc: number, { userId, floorPriority = 0, floorIndicator }: FloorFields): void {
    const lead = urgency(floorIndicator) - urgency(indicators[this.callType()]);
    const preempts = lead > 0 || (lead === 0 && urgency(floorIndicator) < 2 && floorPriority > OWN_PRIORITY);
    const talking = this.state === 'hasPermission';
    if ((talking && preempts) || (this.state === 'silence' && this.isPrivate)) {
      this.enter('pendingGranted', ssrc);
      const grant = (): void => this.send('floorGranted', { userId, ssrc, floorPriority });
      this.timers.repeat('T205', 'C205', grant, () => this.enter('silence'));
    } else if (talking || (this.state === 'pendingGranted' && ssrc !== this.arbitrator)) {
      this.send('floorDeny', { userId, rejectCause: { cause: DenyCause.AnotherClientHasPermission } });
    }
  }

  /** 7.2.3.6.9 and 7.2.3.6.6: if nobody answers, there is no arbitrator. */
  private request(arbitrator = this.arbitrator): void {
    this.enter('pendingRequest', arbitrator);
    this.timers.repeat(
      'T201',
      'C201',
      () => this.send('floorRequest'),
      () => {
        this.send('floorTaken', { ssrc: this.station.ssrc });
        this.talk();
      },
    );
  }

  private listen(arbitrator: number | undefined): void {
    this.enter('noPermission', arbitrator);
    this.timers.start('T203', () => this.enter('silence'));
  }

  private talk(): void {
    this.enter('hasPermission');
    const { device, ports, ssrc } = this.station;
    const spurt = device.lifetime.child();
    const start = Math.floor(performance.now()) * SAMPLES_PER_MS;
    let frames = 0;
    const speech = setInterval(
      () =>
        spurt.run(() => {
          const timestamp = (start + frames * FRAME_MS * SAMPLES_PER_MS) % 2 ** 32;
          const header = { payloadType: this.media.payloadType, ssrc, timestamp, marker: frames++ === 0 };
          const sequenceNumber = ++this.sequenceNumber % 2 ** 16;
          ports.speech.send(encodeRtp({ ...header, sequenceNumber, payload: newFrame() }), this.media.speech);
        }),
      FRAME_MS,
    );
    spurt.onClose(() => clearInterval(speech));
    this.stopSpeech = () => spurt.close();
    device.display.show({ check: 'floorGranted' });
  }

  private enter(state: State, arbitrator?: number): void {
    this.timers.stopAll();
    this.stopSpeech?.();
    this.state = state;
    this.arbitrator = arbitrator;
  }

  private send(type: FloorMessageType, fields: FloorFields = {}): void {
    const floorIndicator = indicators[this.callType()] ?? FloorIndicator.Normal;
    const message = { type, fields: { userId: this.station.settings.user, ...fields, floorIndicator } };
    this.station.sendFloor(message, this.media.floor);
  }
}
