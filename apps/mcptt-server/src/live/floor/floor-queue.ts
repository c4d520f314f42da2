import { QueuePosition } from '@mcx/media-control';

export interface FloorRequest<Participant> {
  readonly participant: Participant;
  readonly priority: number;
}

export interface QueueInfo {
  readonly position: number;
  readonly priority: number;
}

/** The active floor request queue: by priority, and within a priority by arrival (TS 24.380 6.3.5.4.4). */
export class FloorQueue<Participant> {
  private requests: FloorRequest<Participant>[] = [];
  private readonly reported = new Map<Participant, number>();

  get length(): number {
    return this.requests.length;
  }

  get first(): FloorRequest<Participant> | undefined {
    return this.requests[0];
  }

  find(participant: Participant): FloorRequest<Participant> | undefined {
    return this.requests.find((request) => request.participant === participant);
  }

  add(request: FloorRequest<Participant>, { inFront = false } = {}): void {
    this.remove(request.participant);
    const behind = inFront
      ? 0
      : this.requests.findLastIndex(({ priority }) => priority >= request.priority) + 1;
    this.requests.splice(behind, 0, request);
  }

  remove(participant: Participant): void {
    this.requests = this.requests.filter((request) => request.participant !== participant);
    this.reported.delete(participant);
  }

  infoOf(participant: Participant): QueueInfo {
    const index = this.requests.findIndex((request) => request.participant === participant);
    const priority = this.requests[index]?.priority;
    return priority === undefined
      ? { position: QueuePosition.NotQueued, priority: 0 }
      : { position: index + 1, priority };
  }

  /** Those who are new or have moved since the last call. */
  takeMoved(): Participant[] {
    const waiting = this.requests.map(({ participant }) => participant);
    const moved = waiting.filter((participant, index) => this.reported.get(participant) !== index);
    waiting.forEach((participant, index) => this.reported.set(participant, index));
    return moved;
  }
}
