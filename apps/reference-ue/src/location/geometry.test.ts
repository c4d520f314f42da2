import { circle } from '@mcx/bodies';
import { describe, expect, it } from 'vitest';
import { metresBetween, within } from './geometry';

const at = (latitude: number, longitude: number) => ({ latitude, longitude });

describe('geometry', () => {
  it('measures a minute of latitude as a nautical mile, and of longitude at 60° as half of one', () => {
    expect(metresBetween(at(10, 20), at(10 + 1 / 60, 20))).toBeCloseTo(1852, -1);
    expect(metresBetween(at(60, 20), at(60, 20 + 1 / 60))).toBeCloseTo(926, -1);
  });

  it('reaches across the date line', () => {
    expect(within([circle(at(0, 179.9999), 50)], at(0, -179.9999))).toBe(true);
  });

  it('counts an arc clockwise from north, also past north', () => {
    const arc = { centre: at(0, 0), metres: 500, offsetAngle: 300, includedAngle: 180 };
    const points = [at(0.001, 0), at(0, 0.001), at(-0.001, 0), at(0, -0.001), at(0.01, 0)];
    expect(points.map((point) => within([arc], point))).toEqual([true, true, false, false, false]);
  });

  it('leaves out the notch of a polygon, and the far side of the Earth', () => {
    const corners = [at(0, 0), at(0, 0.02), at(0.02, 0.02), at(0.005, 0.01), at(0.02, 0)];
    const points = [at(0.002, 0.01), at(0.015, 0.01), at(0.002, -0.01), at(0.002, -179.99)];
    expect(points.map((point) => within([{ corners }], point))).toEqual([true, false, false, false]);
  });
});
