import type { Coordinate, LocationConfiguration } from '@mcx/bodies';
import { commandsOf } from './command';

/** The places that the documents and the cases name. The approved suite swaps latitude and longitude; this does not. */
export const places = {
  west: { latitude: 35.74428, longitude: 139.69695 },
  /** 100 m east of `west`. */
  east: { latitude: 35.74428, longitude: 139.69806 },
  /** 1 km north of `west`, and outside every area. */
  away: { latitude: 35.75328, longitude: 139.69695 },
} as const satisfies Record<string, Coordinate>;

export type Place = keyof typeof places;

/** Of the circles around `west` and `east`. */
export const AREA_RADIUS_METRES = 50;

export type LocationMessage =
  | { readonly type: 'configuration'; readonly configuration: LocationConfiguration }
  | { readonly type: 'request'; readonly requestId: string }
  /** The UE has entered or left group A's geographic area, or an emergency alert area. */
  | { readonly type: 'groupArea' | 'alertArea'; readonly inside: boolean };

export const locationServer = {
  message: commandsOf('mcptt-server')<LocationMessage>('locationMessage'),
};
