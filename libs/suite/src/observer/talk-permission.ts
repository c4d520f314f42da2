import { floorControlSection, floorParameters } from '@mcx/bodies';
import type { MediaControlEvent, SipEvent } from '@mcx/contracts';
import { sdpOf } from './sip-observer';

/** One second of speech may be on its way when the floor is lost. Packets are counted, as load skews time. */
const PACKETS_IN_FLIGHT = 50;

/** Whether the UE may send speech (TS 24.380 6.2.4.5.2). */
export class TalkPermission {
  private allowance = 0;
  private floorControlled = true;

  observeSip({ transit, parts }: SipEvent): void {
    const sdp = transit.direction === 'toUe' ? sdpOf(parts) : undefined;
    if (!sdp) return;
    const section = floorControlSection(sdp);
    const parameters = section && floorParameters(section.lines);
    if (!this.floorControlled) this.withdraw();
    this.floorControlled = parameters !== undefined && !parameters.noFloorControl;
    if (!this.floorControlled || parameters?.granted) this.allowance = Infinity;
  }

  observeMediaControl({ message: { type, fields } }: MediaControlEvent): void {
    if (type === 'floorGranted') this.allowance = Infinity;
    const takenByAnother = type === 'floorTaken' && !fields.grantedUsers;
    if (takenByAnother || type === 'floorRelease' || type === 'floorRevoke' || type === 'floorIdle')
      this.withdraw();
  }

  /** Counts a speech packet; false for the first that should not have been sent. */
  admit(): boolean {
    return this.allowance-- !== 0;
  }

  private withdraw(): void {
    this.allowance = Math.min(this.allowance, PACKETS_IN_FLIGHT);
  }
}
