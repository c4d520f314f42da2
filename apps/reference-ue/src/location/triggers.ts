import { ecgiOf, type LocationTriggers } from '@mcx/bodies';
import { PLMN } from '@mcx/parameters';
import { metresBetween, within } from './geometry';
import type { Whereabouts } from './surroundings';

/** A trigger fires when its condition becomes true. `reported` is where the UE was at its last report. */
export interface Condition {
  readonly triggerId: string;
  holds(now: Whereabouts, reported: Whereabouts): boolean;
}

export const servingEcgi = ({ cell }: Whereabouts): string => ecgiOf(PLMN, cell.cellIdentity);

/** The triggers of TS 24.379 F.3.3 that depend on where the UE is. */
export function conditionsOf(triggers: LocationTriggers): Condition[] {
  const {
    anyCell,
    enterCells = [],
    exitCells = [],
    anyTrackingArea,
    distance,
    enterArea,
    exitArea,
  } = triggers;
  const conditions: (Condition | undefined)[] = [
    anyCell && { ...anyCell, holds: (now, reported) => servingEcgi(now) !== servingEcgi(reported) },
    ...enterCells.map((cell): Condition => ({ ...cell, holds: (now) => servingEcgi(now) === cell.ecgi })),
    ...exitCells.map((cell): Condition => ({ ...cell, holds: (now) => servingEcgi(now) !== cell.ecgi })),
    anyTrackingArea && {
      ...anyTrackingArea,
      holds: (now, reported) => now.cell.trackingAreaCode !== reported.cell.trackingAreaCode,
    },
    distance && {
      ...distance,
      holds: (now, reported) => metresBetween(reported.position, now.position) >= distance.metres,
    },
    enterArea && { ...enterArea, holds: ({ position }) => within(enterArea.areas, position) },
    exitArea && { ...exitArea, holds: ({ position }) => !within(exitArea.areas, position) },
  ];
  return conditions.filter((condition) => condition !== undefined);
}
