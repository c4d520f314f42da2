import type { MediaControlMessage } from '@mcx/media-control';
import { PRE_EMPTIVE_PRIORITY } from '@mcx/parameters';
import { FloorMessages, type Revocation } from './floor-messages';
import { FloorQueue, type FloorRequest } from './floor-queue';
import {
  FLOOR_LIMITS,
  FLOOR_TIMERS,
  type FloorEnvironment,
  type FloorParticipant,
  URGENT_PRIORITY,
} from './terms';
import { Timers } from './timers';

export type FloorMessage = Pick<MediaControlMessage, 'type' | 'ackRequested' | 'fields'>;

/** 6.3.5.7.3 leaves the number open. The next packet without permission starts the series again. */
const REVOKE_REPEATS = 2;

/**
 * The floor control server of TS 24.380 6.3.4 and 6.3.5, for one talker at a time. Without a talker it is in
 * 'G: Floor Idle'; with one it is in 'G: Floor Taken' or, while T3 runs, 'G: pending Floor Revoke'.
 */
export class FloorServer<Participant extends FloorParticipant> {
  private readonly participants = new Set<Participant>();
  private readonly queue = new FloorQueue<Participant>();
  private readonly send: FloorMessages<Participant>;
  /** T8 is named by the participant for whom it runs. */
  private readonly timers: Timers<keyof typeof FLOOR_TIMERS | Participant>;
  private granted?: FloorRequest<Participant>;

  constructor(private readonly call: FloorEnvironment<Participant>) {
    this.send = new FloorMessages(call);
    this.timers = new Timers((ms, expire) => call.after(ms, expire));
  }

  get talker(): Participant | undefined {
    return this.granted?.participant;
  }

  /** 6.3.4.2.2. `requester` has made an implicit floor request. */
  start(participants: readonly Participant[], requester?: Participant): void {
    for (const participant of participants) this.participants.add(participant);
    if (requester) this.request(requester);
    if (!this.granted) this.enterIdle();
  }

  /** 6.3.5.2.2. Only a participant that raises the call's priority by joining asks for the floor too. */
  join(participant: Participant, implicitRequest = false): void {
    this.participants.add(participant);
    if (implicitRequest) this.upgrade(participant);
    else this.send.status([participant], this.talker);
  }

  /** 6.3.4.4.11 and 6.3.5.8.2. */
  leave(participant: Participant): void {
    this.participants.delete(participant);
    this.timers.stop(participant);
    this.queue.remove(participant);
    if (participant === this.talker) this.enterIdle();
    else this.reportPositions();
  }

  close(): void {
    this.timers.stopAll();
    this.participants.clear();
  }

  receive(participant: Participant, { type, ackRequested, fields }: FloorMessage): void {
    if (!this.participants.has(participant)) return;
    const acknowledged =
      type === 'floorRelease' || type === 'queuedFloorRequests' || type === 'unicastMediaFlowControl';
    if (ackRequested && acknowledged) this.send.ack(participant, type);
    if (type === 'floorRequest') this.request(participant, fields.floorPriority);
    else if (type === 'floorRelease') this.release(participant);
    else if (type === 'floorQueuePositionRequest')
      this.send.position(participant, this.queue.infoOf(participant));
    else if (type === 'queuedFloorRequests') this.send.refuseCancellation(participant);
  }

  /** The implicit request of an upgrade to emergency or imminent peril (6.3.4.3.6, 6.3.4.4.12). */
  upgrade(participant: Participant): void {
    const contested = this.granted && participant !== this.talker && this.mayTalk(participant);
    if (contested) this.preEmpt({ participant, priority: this.priorityOf(participant) });
    else this.request(participant);
  }

  /** RTP with a payload has come (6.3.4.4.5, 6.3.4.5.3, 6.3.5.3.8, 6.3.5.4.6). */
  speech(participant: Participant): void {
    if (participant === this.talker) {
      this.timers.stop('t20');
      this.awaitSpeech();
      if (this.timers.has('t2') || this.timers.has('t3')) return;
      this.timers.start('t2', FLOOR_TIMERS.t2, () => this.revoke('tooLong'));
    } else if (this.participants.has(participant) && !this.timers.has(participant)) {
      this.sendRevoke(participant, 'noPermission', REVOKE_REPEATS);
    }
  }

  /** 6.3.4.3.3, 6.3.4.4.8 and 6.3.5.4.4. */
  private request(participant: Participant, wanted?: number): void {
    const { granted, queue } = this;
    const priority = this.priorityOf(participant, wanted);
    const request = { participant, priority };
    if (!this.mayTalk(participant)) return this.send.deny(participant, 'receiveOnly');
    if (!granted) return this.call.lonely ? this.send.deny(participant, 'alone') : this.grant(request);
    if (participant === granted.participant)
      return this.timers.has('t3') ? undefined : this.send.granted(granted);

    const queued = queue.find(participant);
    if (queued?.priority === priority) return this.reportPosition(participant);
    const highest = Math.max(granted.priority, queue.first?.priority ?? 0);
    if (priority >= PRE_EMPTIVE_PRIORITY && priority > highest) return this.preEmpt(request);
    if (!participant.queueing) return this.send.deny(participant, 'taken');
    if (!queued && queue.length >= FLOOR_LIMITS.queueDepth) return this.send.deny(participant, 'queueFull');
    queue.add(request);
    this.reportPositions();
  }

  /** 6.3.4.4.6, 6.3.4.5.4, 6.3.5.3.7, 6.3.5.4.5 and 6.3.5.7.4. */
  private release(participant: Participant): void {
    if (participant === this.talker) return this.enterIdle();
    this.timers.stop(participant);
    this.queue.remove(participant);
    this.send.status([participant], this.talker);
    this.reportPositions();
  }

  /** 6.3.4.4.7. */
  private preEmpt(request: FloorRequest<Participant>): void {
    this.revoke('preEmpted');
    this.queue.add(request, { inFront: true });
    this.reportPositions();
  }

  /** 6.3.4.5.2 and 6.3.5.6. A grace period that has begun is not made longer. */
  private revoke(reason: Revocation): void {
    if (!this.talker || this.timers.has('t3')) return;
    this.timers.stop('t1', 't2', 't20');
    this.timers.start('t3', FLOOR_TIMERS.t3, () => this.enterIdle());
    this.sendRevoke(this.talker, reason, Infinity);
  }

  /** 6.3.4.3.2. */
  private enterIdle(): void {
    this.timers.stop('t1', 't2', 't3', 't20');
    if (this.talker) this.timers.stop(this.talker);
    const next = this.queue.first;
    if (next) {
      this.queue.remove(next.participant);
      this.grant(next);
      this.timers.repeat('t20', FLOOR_TIMERS.t20, FLOOR_LIMITS.c20 - 1, () => this.send.granted(next));
      return this.reportPositions();
    }
    this.granted = undefined;
    this.call.onTalker(undefined);
    const announce = (): void => this.send.status(this.participants, undefined);
    this.timers.repeat('t7', FLOOR_TIMERS.t7, FLOOR_LIMITS.c7 - 1, announce);
    this.timers.repeat('t4', FLOOR_TIMERS.t4, Infinity, () => this.call.onInactivity());
    announce();
  }

  /** 6.3.4.4.2. */
  private grant(request: FloorRequest<Participant>): void {
    this.timers.stop('t4', 't7', request.participant);
    this.granted = request;
    this.call.onTalker(request.participant);
    this.awaitSpeech();
    this.send.granted(request);
    this.send.status(this.participants, request.participant);
  }

  private awaitSpeech(): void {
    this.timers.start('t1', FLOOR_TIMERS.t1, () => this.enterIdle());
  }

  private sendRevoke(participant: Participant, reason: Revocation, repeats: number): void {
    const send = (): void => this.send.revoke(participant, reason);
    this.timers.repeat(participant, FLOOR_TIMERS.t8, repeats, send);
    send();
  }

  private reportPositions(): void {
    for (const participant of this.queue.takeMoved()) this.reportPosition(participant);
  }

  private reportPosition(participant: Participant): void {
    if (participant.queueing) this.send.position(participant, this.queue.infoOf(participant));
  }

  private mayTalk(participant: Participant): boolean {
    return (this.call.broadcaster ?? participant) === participant;
  }

  /** The local policy of 4.1.1.4. A request that names no priority has the highest that the user may ask for. */
  private priorityOf(participant: Participant, wanted = Infinity): number {
    const { priority, raisedBy } = this.call;
    const urgent = priority !== 'normal' && raisedBy === participant;
    return urgent ? URGENT_PRIORITY[priority] : Math.min(wanted, participant.maxPriority);
  }
}
