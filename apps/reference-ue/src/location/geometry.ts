// The Earth is taken as flat around a point, which holds for areas of some kilometres.
import type { Area, Coordinate } from '@mcx/bodies';

const METRES_PER_DEGREE = 111_195;
const RADIANS_PER_DEGREE = Math.PI / 180;

/** In metres. */
function offset(from: Coordinate, to: Coordinate): { east: number; north: number } {
  const degreesEast = ((to.longitude - from.longitude + 540) % 360) - 180;
  return {
    east: degreesEast * METRES_PER_DEGREE * Math.cos(from.latitude * RADIANS_PER_DEGREE),
    north: (to.latitude - from.latitude) * METRES_PER_DEGREE,
  };
}

export function metresBetween(from: Coordinate, to: Coordinate): number {
  const { east, north } = offset(from, to);
  return Math.hypot(east, north);
}

/** A ray from a point inside crosses an odd number of edges. */
function inPolygon(corners: readonly Coordinate[], point: Coordinate): boolean {
  const [origin = point] = corners;
  const { east, north } = offset(origin, point);
  const crossed = corners
    .map((corner) => offset(origin, corner))
    .filter((a, index, all) => {
      const b = all.at(index - 1) ?? a;
      if (a.north > north === b.north > north) return false;
      return a.east + ((north - a.north) / (b.north - a.north)) * (b.east - a.east) > east;
    });
  return crossed.length % 2 === 1;
}

function contains(area: Area, point: Coordinate): boolean {
  if ('corners' in area) return inPolygon(area.corners, point);
  const { east, north } = offset(area.centre, point);
  const bearing = Math.atan2(east, north) / RADIANS_PER_DEGREE;
  return (
    Math.hypot(east, north) <= area.metres && (bearing - area.offsetAngle + 720) % 360 <= area.includedAngle
  );
}

export const within = (areas: readonly Area[], point: Coordinate): boolean =>
  areas.some((area) => contains(area, point));
