import { randomInt } from 'node:crypto';
import { floorParametersLine, type MediaDirection } from '@mcx/bodies';
import type { ImplicitFloorAnswer } from '@mcx/contracts';
import type { Quirks } from '@mcx/parameters';
import { type Description, type RelayEndpoints, writeDescription } from './description';
import { type FloorAllowance, floorAnswer, floorOffer } from './floor-terms';
import type { UeMedia } from './ue-media';

const DEFAULT_PAYLOAD_TYPE = 99;

const OPPOSITE: Record<MediaDirection, MediaDirection> = {
  sendrecv: 'sendrecv',
  sendonly: 'recvonly',
  recvonly: 'sendonly',
  inactive: 'inactive',
};

export interface OfferTerms extends Pick<Description, 'direction' | 'mikey'> {
  /** Absent for a call without floor control. */
  readonly floorPriority?: number;
  /** Keeps the channel for the call control of a pre-established session (TS 24.380 12.1.2.2). */
  readonly noFloorControl?: boolean;
}

/** The offers and answers of one dialog. */
export class Negotiation {
  /** As the UE last described it. */
  ue?: UeMedia;
  /** The test's defaults, unless set. */
  allowance?: FloorAllowance;
  /** What every offer has. */
  firstPayloadType?: number;
  private revision = 0;
  private readonly assignedFloorSsrc?: number;

  constructor(
    private readonly relay: RelayEndpoints,
    private readonly iceLite: boolean,
    quirks: Quirks,
    private readonly srtpWaived = false,
  ) {
    this.assignedFloorSsrc = quirks['floor-ssrc-echoed'] ? undefined : randomInt(1, 2 ** 32);
  }

  offer({ floorPriority, noFloorControl, ...terms }: OfferTerms): Buffer {
    this.firstPayloadType ??= DEFAULT_PAYLOAD_TYPE;
    const withFloor = floorPriority === undefined ? undefined : { fmtp: floorOffer(floorPriority) };
    const floor = noFloorControl ? { fmtp: floorParametersLine({ noFloorControl }) } : withFloor;
    return this.describe({ ...terms, payloadType: this.firstPayloadType, floor });
  }

  /** Undefined, with nothing changed, if the offer has no AMR-WB stream that can be served. */
  answer(offer: UeMedia | undefined, implicitFloor: ImplicitFloorAnswer): Buffer | undefined {
    if (!offer?.audio) return undefined;
    const { audio, control } = offer;
    this.ue = offer;
    this.firstPayloadType ??= audio.payloadType;
    return this.describe({
      payloadType: audio.payloadType,
      direction: OPPOSITE[audio.direction],
      floor: control && {
        fmtp: floorAnswer(control.lines, implicitFloor, this.assignedFloorSsrc, this.allowance),
      },
    });
  }

  private describe(terms: Pick<Description, 'payloadType' | 'direction' | 'mikey' | 'floor'>): Buffer {
    const { relay, iceLite } = this;
    return writeDescription({
      ...terms,
      relay,
      iceLite,
      plain: this.srtpWaived && (this.ue?.audio?.plain ?? true),
      revision: this.revision++,
      counterpart: this.ue?.sdp,
    });
  }
}
