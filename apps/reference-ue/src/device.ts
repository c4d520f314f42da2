import type { OutgoingMediaControl } from '@mcx/media-control';
import type { MonpMessage } from '@mcx/monp';
import type { Provisioning } from '@mcx/parameters';
import type { SipMessage } from '@mcx/sip';
import type { RtpPacket } from '@mcx/srtp';
import type { Service, UserCheck } from '@mcx/upper-tester';
import type { Behaviour } from './behaviour/behaviour';
import type { Surroundings } from './location/surroundings';
import type { Lifetime } from './runtime/lifetime';
import type { Display } from './user/display';

export type UeOutput =
  | { kind: 'sip'; message: SipMessage }
  | { kind: 'http'; method: string; target: string }
  | { kind: 'mediaControl'; message: OutgoingMediaControl }
  | { kind: 'offNetwork'; message: MonpMessage | OutgoingMediaControl }
  | { kind: 'answer'; check: UserCheck };

/** Gets each packet in the clear. */
export type SpeechListener = (direction: 'said' | 'heard', packet: RtpPacket) => void;

/** A UE that is switched on, before it has learnt anything from the network. */
export interface Device {
  readonly provisioning: Provisioning;
  readonly service: Service;
  readonly address: string;
  readonly lifetime: Lifetime;
  readonly behaviour: Behaviour;
  readonly display: Display;
  /** Outlasts a switch-off. */
  readonly usim: { highestSqn: number };
  /** So does this (TS 24.379 4.10). */
  readonly clientId: string;
  /** And this. */
  readonly surroundings: Surroundings;
  readonly gate: (output: UeOutput) => boolean;
  readonly onSpeech?: SpeechListener;
}
