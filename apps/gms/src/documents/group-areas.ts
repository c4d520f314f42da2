import { AREA_RADIUS_METRES, places } from '@mcx/contracts';
import { circle, writeArea } from '@mcx/bodies';
import type { XmlElement } from '@mcx/xml-security';
import { mc } from './group-parts';

/** Some 200 m. */
const MARGIN_DEGREES = 0.002;

/** TS 24.481 7.2.8: users may affiliate around `west`, and stay affiliated in a rectangle that also holds `east`. */
export function groupAreas(): XmlElement[] {
  const { west, east } = places;
  const [south, north] = [west.latitude - MARGIN_DEGREES, west.latitude + MARGIN_DEGREES];
  const [left, right] = [west.longitude - MARGIN_DEGREES, east.longitude + MARGIN_DEGREES];
  const corners = [
    { latitude: north, longitude: left },
    { latitude: north, longitude: right },
    { latitude: south, longitude: right },
    { latitude: south, longitude: left },
  ];
  return [
    mc('permitted-geographic-area', [writeArea(mc, circle(west, AREA_RADIUS_METRES), 'bare')]),
    mc('mandatory-geographic-area', [writeArea(mc, { corners }, 'bare')]),
  ];
}
