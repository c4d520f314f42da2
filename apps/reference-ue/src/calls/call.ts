import type { FloorParameters } from '@mcx/bodies';
import type { KeyMaterial } from '@mcx/mikey-sakke';
import type { CallPriority, UserCheck } from '@mcx/upper-tester';
import type { Client } from '../client';
import { type FloorMessage, FloorParticipant, type FloorState } from '../media/floor-participant';
import { speechKeys } from '../media/media-keys';
import type { MediaSession } from '../media/media-session';
import type { Lifetime } from '../runtime/lifetime';
import { ambientRole, type CallDescription, floorIndicatorOf } from './call-description';

/** The GMK or PCK of a call, with the MIKEY message if it is a PCK of the client's own. */
export interface CallKey {
  readonly key: KeyMaterial;
  readonly mikey?: Buffer;
}

export const implicitOutcome = (answer: FloorParameters): 'granted' | 'accepted' | 'refused' =>
  answer.granted ? 'granted' : answer.implicitRequest ? 'accepted' : 'refused';

/** One call as its user and the media plane see it, however it is signalled. */
export class Call {
  /** Absent without floor control, and until the call is established. */
  floor?: FloorParticipant;
  private readonly lifetime: Lifetime;
  private isEstablished = false;
  /** Floor messages that overtake the signalling (TS 24.380 6.2.4.2.2). */
  private readonly early: FloorMessage[] = [];

  constructor(
    private readonly client: Client,
    private readonly media: MediaSession,
    public description: CallDescription,
    public key: CallKey,
  ) {
    this.lifetime = media.lifetime.child();
    this.lifetime.onClose(() => media.speech.stopTalking());
    media.speech.onTalkSpurt = () => this.established && this.show({ check: 'speechHeard' });
  }

  get established(): boolean {
    return this.isEstablished && !this.ended;
  }

  get ended(): boolean {
    return this.lifetime.closed;
  }

  /** `implicit` is the server's answer to an implicit floor request. */
  establish({
    implicit,
    floorControl = this.media.floorControl,
  }: { implicit?: FloorParameters; floorControl?: boolean } = {}): void {
    if (this.isEstablished || this.ended) return;
    this.isEstablished = true;
    this.useKey(this.key);
    this.announce();
    const role = ambientRole(this.description);
    if (!floorControl) return role === 'listener' ? undefined : this.media.speech.talk();

    const floor = (this.floor = this.createFloorParticipant());
    // A listener's implicit request is for the other user (TS 24.379 6.4).
    if (role === 'listenedTo' || (implicit && !role)) floor.expectGrant();
    if (implicit) floor.settleImplicitRequest(implicitOutcome(implicit), implicit.ssrc);
    for (const message of this.early.splice(0)) floor.receive(message);
  }

  announce(): void {
    const { priority, broadcast = false } = this.description;
    this.show({ check: 'callEstablished', priority, broadcast });
  }

  useKey(key: CallKey): void {
    this.key = key;
    // Whoever made the PCK is the initiator of its MIKEY exchange, also in a call that the other user began.
    this.media.speech.useKeys(speechKeys(this.client, key.key, key.mikey !== undefined));
  }

  setPriority(priority: CallPriority): void {
    if (priority === this.description.priority) return;
    this.description = { ...this.description, priority };
    this.show({ check: 'callPriorityChanged', priority });
  }

  /** In ambient listening the button does nothing. */
  ptt(movement: 'press' | 'release'): void {
    if (!ambientRole(this.description)) this.floor?.[movement]();
  }

  receive(message: FloorMessage): void {
    if (!this.isEstablished) this.early.push(message);
    else if (!this.ended) this.floor?.receive(message);
  }

  end(): void {
    if (this.established) this.show({ check: 'callReleased' });
    this.lifetime.close();
  }

  private show(indication: UserCheck): void {
    this.client.display.show(indication, { visible: ambientRole(this.description) !== 'listenedTo' });
  }

  private createFloorParticipant(): FloorParticipant {
    const { userId, configuration, provisioning } = this.client;
    return new FloorParticipant({
      userId,
      timers: configuration.floorTimers,
      indicator: () => floorIndicatorOf(this.description, provisioning.pics.pc_MCPTT_FloorRequestQueueing),
      send: (message) => this.media.control.send(message),
      show: (indication) => this.show(indication),
      onState: (state, ssrc) => this.followFloor(state, ssrc),
      after: (ms, expire) => this.lifetime.after(ms, expire),
    });
  }

  private followFloor(state: FloorState, ssrc: number | undefined): void {
    const talking = !this.ended && this.client.behaviour.at('talking', state === 'hasPermission', state);
    if (talking) this.media.speech.talk(ssrc);
    else this.media.speech.stopTalking();
  }
}
