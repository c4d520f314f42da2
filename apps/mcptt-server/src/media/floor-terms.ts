// The `a=fmtp:MCPTT` line of the network's offers and answers (TS 37.579-1 table 5.5.3.1.2-1).
import { floorParameters, floorParametersLine, formatParameters, type SdpLine } from '@mcx/bodies';
import { type ImplicitFloorAnswer, Ssrc } from '@mcx/contracts';

/** The highest floor priority that user A is allowed. */
export const USER_PRIORITY = 3;

/** What the network gives one user. */
export interface FloorAllowance {
  readonly priority: number;
  /** For the user's speech. */
  readonly ssrc: number;
}

/** MCVideo's, which the approved suite tolerates and repeats. */
const ECHOED = ['mc_reception_priority', 'mc_transmission_ssrc'];

export const floorOffer = (priority: number): string | undefined =>
  floorParametersLine({ queueing: true, priority });

/** Without an `assignedSsrc`, the UE gets its own `mc_floor_ssrc` back. */
export function floorAnswer(
  offerLines: SdpLine[],
  implicitFloor: ImplicitFloorAnswer,
  assignedSsrc: number | undefined,
  allowance: FloorAllowance = { priority: USER_PRIORITY, ssrc: Ssrc.userA },
): string | undefined {
  const offered = floorParameters(offerLines);
  if (offered.noFloorControl) return floorParametersLine(offered);
  const accepted = offered.implicitRequest === true && implicitFloor !== 'ignored';
  const line = floorParametersLine({
    queueing: offered.queueing,
    priority: offered.priority === undefined ? undefined : Math.min(offered.priority, allowance.priority),
    granted: accepted && implicitFloor === 'granted',
    implicitRequest: accepted,
    ssrc: accepted ? allowance.ssrc : undefined,
    floorSsrc: offered.floorSsrc === undefined ? undefined : (assignedSsrc ?? offered.floorSsrc),
  });
  const echoed = (formatParameters(offerLines, 'MCPTT') ?? [])
    .filter(({ name, value }) => ECHOED.includes(name) && value !== undefined)
    .map(({ name, value }) => `${name}=${value}`);
  return line && [line, ...echoed].join(';');
}
