import { floorControlSection, floorParameters, type OpenedPart } from '@mcx/bodies';
import type { MediaControlEvent, SipEvent } from '@mcx/contracts';
import { sdpOf } from './sip-observer';

/** One second of speech may be on its way when the floor is lost. Packets are counted, as load skews time. */
const PACKETS_IN_FLIGHT = 50;

/** Whether the UE may send speech (TS 24.380 6.2.4.5.2). */
export class TalkPermission {
  private allowance = 0;
  private floorControlled = true;

  observeSip({ transit, parts, evidence }: SipEvent): void {
    if (evidence.referredBodies) return this.observeRefer(evidence.referredBodies[0] ?? []);
    const sdp = transit.direction === 'toUe' ? sdpOf(parts) : undefined;
    if (!sdp) return;
    const section = floorControlSection(sdp);
    const parameters = section && floorParameters(section.lines);
    this.setFloorControl(parameters !== undefined && !parameters.noFloorControl);
    if (parameters?.granted) this.allowance = Infinity;
  }

  observeMediaControl({ message: { type, fields } }: MediaControlEvent): void {
    if (type === 'connect') this.setFloorControl(fields.mediaStreams?.controlChannel !== 0);
    if (type === 'disconnect') this.setFloorControl(true);
    if (type === 'floorGranted') this.allowance = Infinity;
    const takenByAnother = type === 'floorTaken' && !fields.grantedUsers;
    if (takenByAnother || type === 'floorRelease' || type === 'floorRevoke' || type === 'floorIdle')
      this.withdraw();
  }

  /** Counts a speech packet; false for the first that should not have been sent. */
  admit(): boolean {
    return this.allowance-- !== 0;
  }

  /** A REFER that ends a call has no offer, and leaves the session under floor control. */
  private observeRefer(referred: readonly OpenedPart[]): void {
    const sdp = sdpOf(referred);
    const section = sdp && floorControlSection(sdp);
    this.setFloorControl(!section || !floorParameters(section.lines).noFloorControl);
  }

  private setFloorControl(applies: boolean): void {
    if (!this.floorControlled) this.withdraw();
    this.floorControlled = applies;
    if (!applies) this.allowance = Infinity;
  }

  private withdraw(): void {
    this.allowance = Math.min(this.allowance, PACKETS_IN_FLIGHT);
  }
}
