import type { OutgoingMediaControl } from '@mcx/media-control';
import type { CallPriority } from '@mcx/upper-tester';

/** In milliseconds: the values that the service configuration document announces (TS 24.380 11.1.3). */
export const FLOOR_TIMERS = { t1: 4000, t2: 30_000, t3: 3000, t4: 30_000, t7: 2000, t8: 1000, t20: 1000 };
export const FLOOR_LIMITS = { c7: 10, c20: 3, queueDepth: 5 };

/** The floor priority of the user who made the call one of these. Both are above any that can be negotiated. */
export const URGENT_PRIORITY = { imminentPeril: 254, emergency: 255 };

export interface FloorParticipant {
  readonly userId: string;
  /** The one assigned for its speech. */
  readonly ssrc: number;
  readonly queueing: boolean;
  readonly maxPriority: number;
  send(message: OutgoingMediaControl): void;
}

/** All that the floor control server knows of its call and of time. */
export interface FloorEnvironment<Participant> {
  readonly priority: CallPriority;
  /** Who made it an emergency or imminent peril call. */
  readonly raisedBy?: Participant;
  /** In a broadcast call, the only one who may talk. */
  readonly broadcaster?: Participant;
  /** Whether the call has only one participant, counting those without floor control. */
  readonly lonely: boolean;
  /** The SSRC under which the talker's speech reaches a listener. */
  ssrcHeard(talker: Participant, listener: Participant): number;
  /** Comes before the messages that announce the change. */
  onTalker(talker: Participant | undefined): void;
  /** Timer T4 has expired. It runs again unless the floor is closed. */
  onInactivity(): void;
  /** Returns the way to stop the timer. */
  after(ms: number, expire: () => void): () => void;
}
