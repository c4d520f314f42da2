import { randomInt, randomUUID } from 'node:crypto';
import { liveRelay, type MediaTerms } from '@mcx/contracts';
import type { OutgoingMediaControl } from '@mcx/media-control';
import type { BenchBus } from '@mcx/service-kit';
import type { FloorMessage } from '../floor/floor-server';
import { Party } from './party';

/**
 * The user who says back what one client says: at once without floor control, and otherwise by taking the floor
 * when the client has let go of it. The client's own relay records and plays.
 */
export class Echo extends Party {
  /** Set when there is a recording. */
  hasHeard = false;

  constructor(
    userId: string,
    client: Party,
    { payloadType, floor }: MediaTerms,
    bench: BenchBus,
    private readonly say: (message: FloorMessage) => void,
  ) {
    super(randomUUID(), { ...client.user, userId }, bench);
    this.terms = {
      payloadType,
      ssrc: randomInt(2 ** 32),
      floor: floor && { queueing: false, maxPriority: 0 },
    };
  }

  override send({ type }: OutgoingMediaControl): void {
    if (type === 'floorIdle' && this.hasHeard) this.later('floorRequest');
    else if (type === 'floorGranted') {
      this.hasHeard = false;
      this.tell(liveRelay.playBack, {});
    } else if (type === 'floorRevoke') this.finish();
  }

  finish(): void {
    this.bench.tell(liveRelay.stopPlayBack, undefined);
    this.later('floorRelease');
  }

  /** The floor control server is still in the middle of what led to this. */
  private later(type: 'floorRequest' | 'floorRelease'): void {
    queueMicrotask(() => this.say({ type, ackRequested: false, fields: {} }));
  }
}
