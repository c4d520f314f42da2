import { randomInt } from 'node:crypto';
import { encodeMediaControl, type OutgoingMediaControl } from '@mcx/media-control';
import { encodeMonp, isPrivate, type MonpMessage } from '@mcx/monp';
import type { OffNetworkSettings } from '@mcx/upper-tester';
import type { Endpoint } from '@mcx/wire';
import type { Device } from '../device';
import type { UdpPort } from '../runtime/sockets';
import type { Channel } from './ports';

export const utcSeconds = (): number => Math.floor(Date.now() / 1000);
export const newCallId = (): number => randomInt(2 ** 16);

/** What the off-network state machines share: the settings, and the way to the other UEs. */
export class Station {
  readonly ssrc = randomInt(2 ** 32);
  /** TS 24.379 12.2.2.2. While it is set, the user's calls are emergency calls. */
  inEmergency = false;
  /** The running timers of every state machine, with the `performance.now()` at which each is due. */
  readonly deadlines = new Map<() => void, number>();
  private readonly withheld = new Set<string>();

  constructor(
    readonly device: Device,
    readonly settings: OffNetworkSettings,
    readonly ports: Readonly<Record<Channel, UdpPort>>,
  ) {}

  /** After a stall, a timer that was due comes before what arrived in the meantime. */
  expireOverdue(): void {
    const overdue = [...this.deadlines].filter(([, due]) => due <= performance.now());
    for (const [expire] of overdue.sort(([, a], [, b]) => a - b)) expire();
  }

  send(intended: MonpMessage): void {
    const message = this.device.behaviour.at('monp', intended);
    const { groupAddress, peerAddress, ports } = this.settings;
    const to = { address: isPrivate(message.type) ? peerAddress : groupAddress, port: ports.monp };
    this.transmit('monp', message, encodeMonp(message), to);
  }

  sendFloor(intended: OutgoingMediaControl, to: Endpoint): void {
    const message = this.device.behaviour.at('offNetworkFloor', intended);
    this.transmit('floor', message, encodeMediaControl(message, this.ssrc), to);
  }

  private transmit(
    channel: Channel,
    message: MonpMessage | OutgoingMediaControl,
    bytes: Buffer,
    to: Endpoint,
  ): void {
    const copy = bytes.toString('latin1');
    if (this.withheld.has(copy)) return;
    if (this.device.gate({ kind: 'offNetwork', message })) this.ports[channel].send(bytes, to);
    else this.withheld.add(copy);
  }
}
