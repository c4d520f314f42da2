import { type Command, liveRelay, type LiveUser, type MediaTerms } from '@mcx/contracts';
import type { OutgoingMediaControl } from '@mcx/media-control';
import type { BenchBus } from '@mcx/service-kit';
import type { FloorParticipant } from '../floor/terms';

/** One user's part in a call, as the controlling function sees it. */
export class Party implements FloorParticipant {
  /** Absent until it has joined. */
  terms?: MediaTerms;
  /** It has asked for no speech (TS 24.380 6.3.4.3.7). */
  paused = false;

  constructor(
    readonly leg: string,
    readonly user: LiveUser,
    protected readonly bench: BenchBus,
  ) {}

  get userId(): string {
    return this.user.userId;
  }

  get ssrc(): number {
    return this.terms?.ssrc ?? 0;
  }

  get queueing(): boolean {
    return this.terms?.floor?.queueing ?? false;
  }

  get maxPriority(): number {
    return this.terms?.floor?.maxPriority ?? 0;
  }

  send(message: OutgoingMediaControl): void {
    this.bench.tell(liveRelay.sendFloor, message);
  }

  /** Sends a command about this party's leg to its bench. */
  tell<Request>(command: Command<Request>, details: Omit<Request, 'leg'>): void {
    this.bench.tell(command, { ...details, leg: this.leg } as Request);
  }
}
