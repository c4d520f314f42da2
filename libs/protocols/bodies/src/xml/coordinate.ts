/** Degrees, north and east positive; or, once encoded, the 24-bit codes of TS 23.032 6.1. */
export interface Coordinate {
  latitude: number;
  longitude: number;
}

const HALF = 2 ** 23;
export const COORDINATE_CODES = 2 ** 24;

/** Latitude is sign and magnitude; longitude is two's complement. */
export function encodeCoordinate({ latitude, longitude }: Coordinate): Coordinate {
  if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180)) {
    throw new RangeError(`latitude ${latitude}, longitude ${longitude} is no place on Earth`);
  }
  const magnitude = Math.min(Math.floor((Math.abs(latitude) * HALF) / 90), HALF - 1);
  return {
    latitude: latitude < 0 ? HALF + magnitude : magnitude,
    longitude: (Math.floor((longitude * HALF) / 180) + COORDINATE_CODES) % COORDINATE_CODES,
  };
}

export function decodeCoordinate({ latitude, longitude }: Coordinate): Coordinate {
  return {
    latitude: ((latitude < HALF ? latitude : HALF - latitude) * 90) / HALF,
    longitude: ((longitude < HALF ? longitude : longitude - COORDINATE_CODES) * 180) / HALF,
  };
}
